import { createApp, h, nextTick, ref } from 'vue';

// As in most apps, the state is deeply reactive, so the element is handed proxies.
const state = ref(null);
createApp({ render: () => state.value && h('kmeans-playground', { ...state.value }) }).mount('#app');

globalThis.show = (props) => {
  state.value = props;
  return nextTick();
};
