#include <nph/nph.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void
check (NphFailure *failure)
{
  if (failure == NULL)
    return;
  fprintf (stderr, "%s\n", nph_failure_get_message (failure));
  exit (1);
}

int
main (int argc, char **argv)
{
  NphFailure *failure = NULL;
  NphBuilder *builder = nph_builder_new (NPH_KEYS_TEXT_IGNORE_CASE, &failure);
  NphMap *map;

  /* The first failure is kept, so one check serves several calls. */
  nph_builder_set (builder, "max-probes", "3", &failure);
  nph_builder_add (builder, "Kenya", 5, "Nairobi", &failure);
  nph_builder_add (builder, "Peru", 4, "Lima", &failure);
  map = nph_builder_build (builder, &failure);
  nph_map_save (map, "capitals.nph", &failure);
  nph_map_free (map);
  nph_builder_free (builder);
  check (failure);

  map = nph_map_open ("capitals.nph", &failure);
  check (failure);
  for (int i = 1; i < argc; i++)
    {
      long index = nph_map_lookup (map, argv[i], strlen (argv[i]));

      printf ("%s: %s\n", argv[i], index >= 0 ? nph_map_get_value (map, index) : "unknown");
    }
  nph_map_free (map);
  return 0;
}
