// Chooses the dense table's kernels, once.
import { addon } from '../backend';
import { denseFallback } from './fallback';
import type { DenseKernels } from './kernels';
import { nativeDenseKernels } from './native';

export const denseKernels: DenseKernels = addon === undefined ? denseFallback : nativeDenseKernels(addon.dense);
