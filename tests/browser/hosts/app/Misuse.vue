<script setup lang="ts">
import 'kmeans-playground/vue';
</script>

<template>
  <kmeans-playground id="figure" class="wide" k="3" :max-size="40" at="end" :scene="null" quiz />
  <kmeans-cue for="figure" on="scroll" :highlight="2" />

  <!-- @vue-expect-error -->
  <kmeans-playground init="best" />
  <!-- @vue-expect-error -->
  <kmeans-playground min-size="few" />
  <!-- @vue-expect-error -->
  <kmeans-playground @kmeans-error="$event.detail.inertia" />
  <!-- @vue-expect-error -->
  <kmeans-cue :k="2" />
</template>
