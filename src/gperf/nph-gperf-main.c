/* nph-gperf, which takes gperf's place in a build. It sets no locale, so it speaks English. */
#include "config.h"

#include "formats/nph-save.h"
#include "gperf/nph-gperf-writer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* The release of gperf whose prototypes ours match. Builds look for it as the first number, the
 * third word or the last word of the first line of --version. */
#define INTERFACE_VERSION "3.1"
#define MAX_SOURCE_BYTES (256u << 20)

static GBytes *
read_input (const NphGperfOptions *options, GError **error)
{
  FILE *file = options->input != NULL ? fopen (options->input, "rb") : stdin;
  g_autoptr (GString) text = g_string_new (NULL);
  int cause = file == NULL ? errno : 0;
  char block[BUFSIZ];

  while (cause == 0 && !feof (file))
    {
      gsize count = fread (block, 1, sizeof block, file);

      cause = ferror (file) ? errno : text->len > MAX_SOURCE_BYTES ? EFBIG : 0;
      g_string_append_len (text, block, (gssize) count);
    }
  if (file != NULL && file != stdin)
    fclose (file);
  if (cause == 0)
    return g_string_free_to_bytes (g_steal_pointer (&text));
  nph_gperf_fail (options, error, 0, "cannot be read: %s", g_strerror (cause));
  return NULL;
}

/* Nothing is written until all the code is made. */
static gboolean
generate (NphGperfOptions *options, GError **error)
{
  const char *output = nph_gperf_options_get (options, NPH_GPERF_OUTPUT);
  g_autoptr (GBytes) content = read_input (options, error);
  g_autoptr (NphGperfSource) source = NULL;
  g_autoptr (GBytes) code = NULL;

  if (content == NULL)
    return FALSE;
  source =
      nph_gperf_source_new (options->input_name, content, options->values[NPH_GPERF_DELIMITERS],
                            options->values[NPH_GPERF_STRUCT] != NULL, error);
  if (source == NULL || !nph_gperf_options_declare (options, source, error))
    return FALSE;
  code = nph_gperf_write (source, options, error);
  if (code == NULL)
    return FALSE;
  if (!g_str_equal (output, "-"))
    return nph_save_check_not_input (output, options->input, error) &&
           nph_save (output, code, error);
  fwrite (g_bytes_get_data (code, NULL), 1, g_bytes_get_size (code), stdout);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_auto (NphGperfOptions) options = { 0 };
  g_autoptr (GError) error = NULL;

  if (!nph_gperf_options_parse (&options, argc, argv))
    return EXIT_FAILURE;
  if (options.values[NPH_GPERF_HELP] != NULL)
    nph_gperf_print_help ();
  else if (options.values[NPH_GPERF_VERSION] != NULL)
    puts ("nph-gperf (gperf-compatible) " INTERFACE_VERSION "\nPart of Near-Perfect " NPH_VERSION);
  else if (!generate (&options, &error) && error != NULL)
    {
      fprintf (stderr, "nph-gperf: %s\n", error->message);
      return EXIT_FAILURE;
    }
  if (fflush (stdout) == 0 && !ferror (stdout))
    return EXIT_SUCCESS;
  fprintf (stderr, "nph-gperf: standard output cannot be written: %s\n", g_strerror (errno));
  return EXIT_FAILURE;
}
