#include "cli/nph-heap.h"

#include "core/nph-memory.h"

#include <stdlib.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>

/* Enough for a million keys. It is only address space until it is used. */
#define HEAP_SIZE (128u << 20)
#define HUGE_PAGE_SIZE (2u << 20)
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
  block = nph_memory_advise (g_try_malloc (HEAP_SIZE), HEAP_SIZE);
  mallopt (M_MMAP_MAX, DEFAULT_MMAP_MAX);
  if (block == NULL)
    return NULL;

  /* All but what lies before the first whole huge page goes back, as the top of the heap. */
  mallopt (M_TRIM_THRESHOLD, 2 * HEAP_SIZE);
  return g_realloc (block, HUGE_PAGE_SIZE - (guintptr) block % HUGE_PAGE_SIZE);
}
#else
gpointer
nph_heap_prepare (void)
{
  return NULL;
}
#endif
