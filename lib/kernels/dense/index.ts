// Chooses the dense table's kernels, once.
import { denseFallback } from './fallback';
import type { DenseKernels } from './kernels';

export const denseKernels: DenseKernels = denseFallback;
