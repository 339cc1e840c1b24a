#include "cli/nph-heap.h"

#include "core/nph-memory.h"

#include <stdlib.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>

/* Enough for ten million keys. It is only address space until it is used. */
#define HEAP_SIZE (sizeof (gpointer) >= 8 ? 1 << 30 : 128 << 20)
#define HUGE_PAGE_SIZE (2u << 20)
#define DEFAULT_TOP_PAD (128 << 10)
#define GROWING_SIZE (2 * (gsize) DEFAULT_TOP_PAD) /* more than a new heap has to spare */
#define DEFAULT_MMAP_MAX 65536

gpointer
nph_heap_prepare (void)
{
  struct rlimit limit;
  gpointer block;

  /* Under a limit, the unused part would count as taken. */
  if (getrlimit (RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY ||
      mallopt (M_MMAP_MAX, 0) != 1)
    return NULL;
  /* As padding and not as a block, all of which MALLOC_PERTURB_ would fill. */
  mallopt (M_TOP_PAD, HEAP_SIZE);
  block = g_try_malloc (GROWING_SIZE);
  mallopt (M_TOP_PAD, DEFAULT_TOP_PAD);
  mallopt (M_MMAP_MAX, DEFAULT_MMAP_MAX);
  if (block == NULL)
    return NULL;
  nph_memory_advise (block, HEAP_SIZE);

  /* The block grows up to the first huge page in which no small one has been touched. */
  mallopt (M_TRIM_THRESHOLD, G_MAXINT);
  return g_realloc (block, GROWING_SIZE + HUGE_PAGE_SIZE -
                               ((guintptr) block + GROWING_SIZE) % HUGE_PAGE_SIZE);
}
#else
gpointer
nph_heap_prepare (void)
{
  return NULL;
}
#endif
