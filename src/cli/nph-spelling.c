#include "cli/nph-spelling.h"

#define MIN_PREFIX 3

gboolean
nph_spelling_is_near (const char *typed, const char *name)
{
  gsize same = 0;
  const char *rest, *wanted;

  while (typed[same] != '\0' && g_ascii_tolower (typed[same]) == name[same])
    same++;
  rest = typed + same;
  wanted = name + same;
  if (*rest == '\0')
    return same >= MIN_PREFIX;
  if (*wanted == '\0')
    return rest[1] == '\0';
  /* A letter too many, too few or wrong, or two that are swapped. */
  return g_str_equal (rest + 1, wanted) || g_str_equal (rest, wanted + 1) ||
         g_str_equal (rest + 1, wanted + 1) ||
         (rest[0] == wanted[1] && rest[1] == wanted[0] && g_str_equal (rest + 2, wanted + 2));
}
