#include "support/nph-fixtures.h"

static void
test_parse (void)
{
  /* The spelling that comes back, or else a part of the error. */
  static const struct
  {
    NphKeyType type;
    const char *text;
    const char *spelling;
    const char *error;
  } cases[] = {
    { NPH_KEY_INTEGER, "007", "7" },
    { NPH_KEY_INTEGER, "+0x1F", "31" },
    { NPH_KEY_INTEGER, "-1", "18446744073709551615" },
    { NPH_KEY_INTEGER, "-9223372036854775808", "9223372036854775808" },
    { NPH_KEY_INTEGER, "-9223372036854775809", NULL, "64 bits" },
    { NPH_KEY_INTEGER, "18446744073709551616", NULL, "64 bits" },
    { NPH_KEY_INTEGER, "4.00638E+12", NULL, "rounded" },
    { NPH_KEY_INTEGER, "1,5e+12", NULL, "rounded" },
    { NPH_KEY_INTEGER, "12a", NULL, "not an integer" },
    { NPH_KEY_INTEGER, "0x", NULL, "not an integer" },
    { NPH_KEY_INTEGER, "-", NULL, "not an integer" },
    { NPH_KEY_HEX, "02-00:5E ff", "02005eff" },
    { NPH_KEY_HEX, "0x0200", "0200" },
    { NPH_KEY_HEX, "2:0:5e", NULL, "not hex" },
    { NPH_KEY_HEX, "abc", NULL, "not hex" },
    { NPH_KEY_PAIRS, "0xffffffff, 7", "4294967295 7" },
    { NPH_KEY_PAIRS, "1", NULL, "pair" },
    { NPH_KEY_PAIRS, "1 2 3", NULL, "pair" },
    { NPH_KEY_PAIRS, "4294967296 1", NULL, "pair" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GByteArray) bytes = g_byte_array_new ();
      g_autoptr (GString) spelling = g_string_new (NULL);
      g_autoptr (GError) error = NULL;

      if (nph_key_parse (cases[i].type, cases[i].text, strlen (cases[i].text), bytes, &error))
        {
          nph_key_append (spelling, cases[i].type, (NphKey){ bytes->data, bytes->len });
          g_assert_cmpstr (spelling->str, ==, cases[i].spelling);
        }
      else
        {
          g_assert_nonnull (cases[i].error);
          assert_contains (error->message, cases[i].error);
        }
    }
}

static void
test_display (void)
{
  static const char *const cases[][2] = {
    { "pâté", "pâté" },
    { "a\tb\xff", "a\\x09b\\xff" },
    { "a\u200bb", "a\\u{200b}b" },
    { "ééééééééé", "ééééé…" },
    { "<b>", "<b>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *shown = nph_key_display (NPH_KEY_TEXT, text_key (cases[i][0]), 5);

      g_assert_cmpstr (shown, ==, cases[i][1]);
    }
}

static void
test_set_agrees_with_glib (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autoptr (GHashTable) indices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);
  guint32 counts[3000] = { 0 };

  for (int i = 0; i < 9000; i++)
    {
      char *text = g_strdup_printf ("key%d", g_rand_int_range (rand, 0, G_N_ELEMENTS (counts)));
      gpointer index;
      gboolean known = g_hash_table_lookup_extended (indices, text, NULL, &index);

      if (!known)
        index = GUINT_TO_POINTER (g_hash_table_size (indices));
      g_assert_cmpuint (nph_key_set_find (keys, text_key (text)), ==,
                        known ? GPOINTER_TO_UINT (index) : NPH_NO_KEY);
      g_assert_cmpuint (nph_key_set_add (keys, text_key (text), NULL), ==,
                        GPOINTER_TO_UINT (index));
      g_assert_cmpuint (nph_key_set_get_count (keys, GPOINTER_TO_UINT (index)), ==,
                        ++counts[GPOINTER_TO_UINT (index)]);
      g_hash_table_insert (indices, text, index);
    }
}

static void
test_digest (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("x yz");
  g_autofree char *digest = nph_key_set_digest (keys);
  g_autofree char *expected =
      g_compute_checksum_for_data (G_CHECKSUM_SHA256, (const guint8 *) "\1\0\0\0x\2\0\0\0yz", 11);

  g_assert_cmpstr (digest + strlen ("sha256:"), ==, expected);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/key/parse", test_parse);
  g_test_add_func ("/key/display", test_display);
  g_test_add_func ("/key/set", test_set_agrees_with_glib);
  g_test_add_func ("/key/digest", test_digest);
  return g_test_run ();
}
