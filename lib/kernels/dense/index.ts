// Chooses the dense table's kernels, once.
import { addon } from '../backend';
import { denseFallback } from './fallback';
import type { DenseKernels } from './kernels';
import { nativeDenseKernels, type DenseAddon } from './native';

export const denseKernels: DenseKernels =
  addon === undefined ? denseFallback : nativeDenseKernels((addon as typeof addon & { dense: DenseAddon }).dense);
