#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#include "formats/nph-csv-writer.h"
#include "formats/nph-save.h"

#include <math.h>
#include <signal.h>
#include <sys/resource.h>

static gboolean
save_text (const char *name, const char *text, GError **error)
{
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));

  return nph_save (scratch_path (name), content, error);
}

static void
test_keeps_links_and_permissions (void)
{
  assert_prints ("echo old > real; chmod 640 real; ln -s real link; ln -s later dangling", "");
  g_assert_true (save_text ("link", "new\n", NULL));
  g_assert_true (save_text ("dangling", "made\n", NULL));
  assert_prints ("cat real later; stat -c %a real; readlink link", "new\nmade\n640\nreal\n");
  g_assert_false (nph_save_check_not_input (scratch_path ("link"), scratch_path ("real"), NULL));
  g_assert_true (nph_save_check_not_input (scratch_path ("later"), scratch_path ("real"), NULL));
}

static void
test_failed_write_keeps_the_old_file (void)
{
  g_autoptr (GError) error = NULL;
  struct rlimit before;

  scratch_file ("out", "old\n");
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &before);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 8, before.rlim_max });
  save_text ("out", "more than the disk will take\n", &error);
  setrlimit (RLIMIT_FSIZE, &before);

  g_assert_error (error, NPH_ERROR, NPH_ERROR_OUTPUT);
  assert_contains (error->message, "Free some space");
  assert_prints ("ls -A; cat out", "out\nold\n");
}

static void
test_csv_text_stays_text (void)
{
  static const char *const texts[] = { "wren", "=1+1", "a,\"b\"", "-x", "@cmd", "007", "0x1f", "" };
  g_autoptr (GString) csv = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    nph_csv_add_text (csv, texts[i]);
  nph_csv_add_number (csv, -0.07);
  nph_csv_add_number (csv, NAN);
  nph_csv_end_row (csv);
  g_assert_cmpstr (csv->str, ==, "wren,'=1+1,\"a,\"\"b\"\"\",'-x,'@cmd,'007,0x1f,,-0.07,\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/save/links-and-permissions", test_keeps_links_and_permissions);
  g_test_add_func ("/save/failure", test_failed_write_keeps_the_old_file);
  g_test_add_func ("/save/csv", test_csv_text_stays_text);
  return g_test_run ();
}
