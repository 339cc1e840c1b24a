#include "fuzz/nph-fuzz.h"

#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-experiment-format.h"

/* What opens must save, and open again. */
static void
open_experiment (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) content = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphExperimentFile) opened = nph_experiment_file_parse ("fuzz", content, NULL, &error);
  g_autoptr (NphExperimentFile) reopened = NULL;
  g_autoptr (GBytes) saved = NULL;

  g_assert_true ((opened != NULL) == (error == NULL));
  if (opened == NULL)
    return;
  saved = nph_experiment_file_to_bytes (opened, NULL);
  reopened = nph_experiment_file_parse ("fuzz", saved, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (reopened->runs->len, ==, opened->runs->len);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  open_experiment (data, size);
  /* Again with the checksum mended, or few changes would get past it. */
  if (size >= NPH_EXPERIMENT_HEADER_SIZE)
    {
      g_autofree guint8 *mended = g_memdup2 (data, size);

      nph_experiment_format_seal (mended, size);
      open_experiment (mended, size);
    }
  return 0;
}
