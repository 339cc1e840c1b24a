/* The two inner loops of the cost, once for each instruction set. They work on many lookups at a
 * time, so that no branch depends on a slot. nph-kernel-portable.c is their specification. */
#pragma once

#include "core/table/nph-probe.h"

/* A kernel may read and write this many entries past the end of a list. */
#define NPH_KERNEL_PADDING 16

/* Lookups under way. */
typedef struct
{
  guint32 *slots;
  guint32 *steps;
  guint32 *labels; /* carried along; nullable */
  guint32 size;
} NphLookupBatch;

typedef struct
{
  const char *name;
  gboolean (*is_supported) (void);
  /* Sets the first slot and the step of each lookup. It reads no more hashes than that. */
  void (*start) (const NphLookupBatch *lookups,
                 const guint32 *h1,
                 const guint32 *h2,
                 guint32 k,
                 guint32 n_slots);
  /* Drops the lookups whose slot has a clear bit, and moves the rest a step on, in order. */
  void (*advance) (NphLookupBatch *lookups, const guint32 *bits, guint32 n_slots);
} NphKernel;

extern const NphKernel nph_kernel_portable;
extern const NphKernel nph_kernel_avx2;
extern const NphKernel nph_kernel_avx512;

/* Those of this build, the fastest last, to a NULL. */
extern const NphKernel *const nph_kernels[];

/* The fastest that this processor runs, or the one that the variable NPH_KERNEL names. */
const NphKernel *nph_kernel_get (void);

/* For a vector kernel's last few lookups: the portable start, from @first on. */
void nph_kernel_start_from (guint32 first,
                            const NphLookupBatch *lookups,
                            const guint32 *h1,
                            const guint32 *h2,
                            guint32 k,
                            guint32 n_slots);
