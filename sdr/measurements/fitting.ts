import type { Estimate } from '../../protocol/measurement.ts';

/** Stated uncertainties are this many standard deviations, so that one in hundreds is exceeded, not one in twenty. */
export const COVERAGE = 3;

export interface Fit {
  coefficients: number[];
  /** Each coefficient's variance, for noise of variance 1. */
  gains: number[];
  /** The variance of what is left. */
  residual: number;
}

/** Least squares. Each row holds the regressors and, last, the value. */
export function fitLinear(rows: readonly (readonly number[])[]): Fit {
  const size = rows[0].length - 1;
  // The normal equations, with the identity beside them to become the inverse.
  const matrix = Array.from({ length: size }, (_, r) => {
    const line = new Float64Array(2 * size + 1);
    for (const row of rows) for (let c = 0; c <= size; c++) line[c] += row[r] * row[c];
    line[size + 1 + r] = 1;
    return line;
  });
  for (const [r, line] of matrix.entries()) {
    const pivot = line[r];
    for (let c = 0; c < line.length; c++) line[c] /= pivot;
    for (const other of matrix) {
      const factor = other === line ? 0 : other[r];
      for (let c = 0; c < line.length; c++) other[c] -= factor * line[c];
    }
  }
  const coefficients = matrix.map((line) => line[size]);
  const left = (row: readonly number[]) => coefficients.reduce((rest, value, c) => rest - value * row[c], row[size]);
  const residual = rows.reduce((sum, row) => sum + left(row) ** 2, 0) / (rows.length - size);
  return { coefficients, gains: matrix.map((line, r) => line[size + 1 + r]), residual };
}

export function coefficient({ coefficients, gains, residual }: Fit, index: number): Estimate {
  return { value: coefficients[index], uncertainty: COVERAGE * Math.sqrt(gains[index] * residual) };
}

/** The uncertainty comes from the scatter of the values themselves, so it takes in whatever disturbs them. */
export function weightedMean(values: readonly { value: number; weight: number }[]): Estimate {
  return coefficient(fitLinear(values.map(({ value, weight }) => [Math.sqrt(weight), Math.sqrt(weight) * value])), 0);
}

export function widened({ value, uncertainty }: Estimate, by: number): Estimate {
  return { value, uncertainty: uncertainty + by };
}
