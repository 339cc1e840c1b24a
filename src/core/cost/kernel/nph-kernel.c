#include "core/cost/kernel/nph-kernel.h"

const NphKernel *const nph_kernels[] = {
  &nph_kernel_portable,
#ifdef __x86_64__
  &nph_kernel_avx2,
  &nph_kernel_avx512,
#endif
  NULL,
};

const NphKernel *
nph_kernel_get (void)
{
  const char *wanted = g_getenv ("NPH_KERNEL");
  const NphKernel *chosen = &nph_kernel_portable;

  for (const NphKernel *const *kernel = nph_kernels;
       *kernel != NULL && g_strcmp0 (chosen->name, wanted) != 0; kernel++)
    if ((*kernel)->is_supported ())
      chosen = *kernel;
  return chosen;
}
