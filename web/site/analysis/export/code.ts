import type { Report } from '../model/report.js';

/** Names never become code: the columns' are read from the files, and the groups' are written as escaped strings. */
function literal(text: string): string {
  const escaped = [...text].map((character) => {
    const code = character.codePointAt(0) ?? 0;
    if (character === '"' || character === '\\') return `\\${character}`;
    if (code >= 0x20 && code < 0x7f) return character;
    // R has no string with a zero or half a surrogate pair in it.
    const safe = !code || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code;
    return safe > 0xffff
      ? `\\U${safe.toString(16).padStart(8, '0')}`
      : `\\u${safe.toString(16).padStart(4, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

/** Which lines a script needs. */
function needsOf({
  analysis: {
    prepared: { steps, scaled, metric },
  },
}: Report) {
  return {
    fills: steps.some(({ fill }) => fill !== undefined),
    logs: steps.some(({ shift }) => shift !== undefined),
    scaled,
    metric,
  };
}

const script = (lines: (string | false)[]): string =>
  `${lines.filter((line) => line !== false).join('\n')}\n`;

export function pythonCode(report: Report): string {
  const { fills, logs, scaled, metric } = needsOf(report);
  return script([
    'import numpy as np',
    'import pandas as pd',
    '',
    'model = pd.read_csv("centers.csv", index_col=0)',
    'data = pd.read_csv("rows.csv")  # or any table with the same columns',
    `names = [${report.names.map(literal).join(', ')}]`,
    '',
    'x = data[model.columns].astype(float)',
    fills && 'x = x.fillna(model.loc["fill"]).where(x.notna().any(axis=1), axis=0)',
    logs && 'logged = model.columns[model.loc["shift"].notna()]',
    logs && 'x[logged] = np.log(x[logged] + model.loc["shift", logged])',
    scaled && 'x = (x - model.loc["mean"]) / model.loc["scale"]',
    'x, centers = x.to_numpy(), model.filter(like="center", axis=0).to_numpy()',
    metric === 'cosine' && 'x = x / np.linalg.norm(x, axis=1, keepdims=True)',
    metric === 'great-circle' &&
      'on_globe = lambda lon, lat: np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]',
    metric === 'great-circle' && 'x, centers = on_globe(*np.radians(x).T), on_globe(*np.radians(centers).T)',
    'cost = np.column_stack([((x - center) ** 2).sum(axis=1) for center in centers])',
    'group = pd.Series(cost.argmin(axis=1) + 1, dtype="Int64").where(np.isfinite(cost[:, 0]))',
    'print(group.map(dict(enumerate(names, 1))).value_counts())',
  ]);
}

export function rCode(report: Report): string {
  const { fills, logs, scaled, metric } = needsOf(report);
  return script([
    'model <- as.matrix(read.csv("centers.csv", row.names = 1, check.names = FALSE))',
    'data <- read.csv("rows.csv", check.names = FALSE)  # or any table with the same columns',
    `names <- c(${report.names.map(literal).join(', ')})`,
    '',
    'x <- as.matrix(data[colnames(model)])',
    fills && 'gaps <- is.na(x) & rowSums(!is.na(x)) > 0',
    fills && 'x[gaps] <- model["fill", col(x)[gaps]]',
    logs && 'for (j in which(!is.na(model["shift", ]))) x[, j] <- log(x[, j] + model["shift", j])',
    scaled && 'x <- scale(x, model["mean", ], model["scale", ])',
    'centers <- model[startsWith(rownames(model), "center"), , drop = FALSE]',
    metric === 'cosine' && 'x <- x / sqrt(rowSums(x^2))',
    metric === 'great-circle' &&
      'on_globe <- function(p) cbind(cos(p[, 2]) * cos(p[, 1]), cos(p[, 2]) * sin(p[, 1]), sin(p[, 2]))',
    metric === 'great-circle' && 'x <- on_globe(x * pi / 180); centers <- on_globe(centers * pi / 180)',
    'cost <- matrix(apply(centers, 1, function(center) colSums((t(x) - center)^2)), nrow(x))',
    'group <- max.col(-cost, ties.method = "first")',
    'print(table(names[group]))',
  ]);
}
