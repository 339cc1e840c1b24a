/* Any bytes give a record that a search can be run from, or an error that can be shown. */
#include "fuzz/nph-fuzz.h"

#include "formats/runs/nph-result-record.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) content = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphResultRecord) record = nph_result_record_parse ("result", content, NULL, &error);

  g_assert_true ((record == NULL) == (error != NULL));
  if (record == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_assert_nonnull (record->keys.digest);
  g_assert_true (
      nph_settings_validate (&record->table.settings, record->keys.options.key_type, NULL));
  g_assert_cmpuint (record->end.generations, <=, record->table.settings.generations);
  g_assert_true (record->end.generations == 0 ||
                 (record->end.evaluations > 0 && record->end.stopped != NPH_STOP_NONE));
  return 0;
}
