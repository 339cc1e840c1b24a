#include "core/nph-memory.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#define HUGE_PAGE_SIZE (2u << 20)

/* The number after @label in a file of the kernel's, or G_MAXUINT64. */
static guint64
read_figure (const char *path, const char *label, guint64 unit)
{
  g_autofree char *text = NULL;
  const char *at;
  char *end;
  guint64 figure;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return G_MAXUINT64;
  at = strstr (text, label);
  if (at == NULL)
    return G_MAXUINT64;
  at += strlen (label);
  figure = g_ascii_strtoull (at, &end, 10);
  return end == at ? G_MAXUINT64 : figure * unit;
}

guint64
nph_memory_available (void)
{
  guint64 available = read_figure ("/proc/meminfo", "MemAvailable:", 1024);
  guint64 container = read_figure ("/sys/fs/cgroup/memory.max", "", 1);
  struct rlimit limit;

  if (getrlimit (RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    {
      guint64 used = read_figure ("/proc/self/status", "VmSize:", 1024);

      if (used == G_MAXUINT64)
        used = 0;
      available = MIN (available, limit.rlim_cur - MIN (used, limit.rlim_cur));
    }
  available = MIN (available, container);
  return MIN (available, G_MAXSIZE);
}

gpointer
nph_memory_advise (gpointer block, gsize size)
{
#ifdef MADV_HUGEPAGE
  if (block != NULL && size >= HUGE_PAGE_SIZE)
    {
      gsize into_page = (guintptr) block % (gsize) sysconf (_SC_PAGESIZE);

      madvise ((char *) block - into_page, size + into_page, MADV_HUGEPAGE);
    }
#endif
  return block;
}
