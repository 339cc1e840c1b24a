#include "support/nph-fixtures.h"

#include "core/nph-bytes.h"

#include <ftw.h>
#include <stdio.h>

NphKey
text_key (const char *text)
{
  return (NphKey){ (const guint8 *) text, strlen (text) };
}

NphKeySet *
keys_from_words (const char *words)
{
  g_auto (GStrv) list = g_strsplit (words, " ", -1);
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);

  for (char **word = list; *word != NULL; word++)
    nph_key_set_add (keys, text_key (*word), NULL);
  return keys;
}

NphKeySet *
keys_from_integers (guint64 first, guint64 stride, guint count)
{
  NphKeySet *keys = nph_key_set_new (NPH_KEY_INTEGER, FALSE);

  for (guint i = 0; i < count; i++)
    {
      guint8 bytes[8];

      nph_write_64 (bytes, first + i * stride);
      nph_key_set_add (keys, (NphKey){ bytes, sizeof bytes }, NULL);
    }
  return keys;
}

NphKeySet *
random_keys (GRand *rand, NphKeyType type, guint count)
{
  NphKeySet *keys = nph_key_set_new (type, FALSE);

  while (nph_key_set_get_size (keys) < count)
    {
      guint8 bytes[40];
      gsize length = type == NPH_KEY_TEXT || type == NPH_KEY_HEX
                         ? (gsize) g_rand_int_range (rand, 1, sizeof bytes)
                         : 8;

      for (gsize i = 0; i < length; i++)
        bytes[i] = (guint8) (type == NPH_KEY_TEXT ? g_rand_int_range (rand, 'a', 'z' + 1)
                                                  : g_rand_int_range (rand, 0, 256));
      nph_key_set_add (keys, (NphKey){ bytes, length }, NULL);
    }
  return keys;
}

NphKeySet *
dictionary_keys (guint count)
{
  g_autofree char *text = read_file ("/usr/share/dict/words");
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);

  for (char *rest = text, *word; (word = strsep (&rest, "\n")) != NULL && *word != '\0';)
    g_ptr_array_add (words, word);
  for (guint64 i = 0; i < count; i++)
    nph_key_set_add (keys, text_key (words->pdata[i * words->len / count]), NULL);
  g_assert_cmpuint (nph_key_set_get_size (keys), ==, count);
  return keys;
}

char *
keys_to_lines (const NphKeySet *keys)
{
  GString *lines = g_string_new (NULL);

  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    {
      nph_key_append (lines, nph_key_set_get_key_type (keys), nph_key_set_get (keys, i));
      g_string_append_c (lines, '\n');
    }
  return g_string_free (lines, FALSE);
}

NphProblem *
make_problem (NphKeySet *keys, const NphKeySet *queries, const NphSettings *settings)
{
  g_autoptr (GError) error = NULL;
  NphProblem *problem = nph_problem_new (keys, queries, settings, NULL, &error);

  g_assert_no_error (error);
  return problem;
}

NphSettings
example_settings (void)
{
  NphSettings settings = nph_settings_default ();

  settings.hash = NPH_HASH_FNV1A;
  settings.fill = 0.8;
  return settings;
}

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *walk)
{
  return remove (path);
}

static void
remove_scratch_folder (gpointer folder)
{
  g_assert_cmpint (nftw (*(char **) folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS), ==, 0);
  g_clear_pointer ((char **) folder, g_free);
}

/* Not G_TEST_OPTION_ISOLATE_DIRS, whose leaks would have to be suppressed along with ours. */
const char *
scratch_path (const char *name)
{
  static char *folder;
  g_autofree char *path = NULL;

  if (folder == NULL)
    {
      folder = g_dir_make_tmp ("nph-test-XXXXXX", NULL);
      g_test_queue_destroy (remove_scratch_folder, &folder);
    }
  path = g_build_filename (folder, name, NULL);
  return g_intern_string (path);
}

const char *
scratch_file (const char *name, const char *content)
{
  const char *path = scratch_path (name);

  /* With these flags, some versions of GLib leave the end of a longer file. */
  remove (path);
  g_assert_true (
      g_file_set_contents_full (path, content, -1, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
  return path;
}

char *
read_file (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *content = NULL;

  g_file_get_contents (path, &content, NULL, &error);
  g_assert_no_error (error);
  return content;
}

gboolean
skip_without (const char *need)
{
  g_autofree char *program = g_find_program_in_path (need);

  if (program != NULL || (g_path_is_absolute (need) && g_file_test (need, G_FILE_TEST_EXISTS)))
    return FALSE;
  g_test_skip_printf ("This system lacks %s", need);
  return TRUE;
}
