#include "support/nph-fixtures.h"

#include "formats/keys/nph-key-file.h"

typedef struct
{
  const char *what, *name, *text;
  NphReadOptions options;
  const char *rows; /* each key, with "=" and its value, and "|" */
  const char *note; /* part of one; "" if there is none, NULL if it does not matter */
} Case;

#define FIRST                                                                                      \
  {                                                                                                \
    .column = "1"                                                                                  \
  }
#define SECOND                                                                                     \
  {                                                                                                \
    .column = "2"                                                                                  \
  }
#define BOTH                                                                                       \
  {                                                                                                \
    .column = "1", .value_column = "2"                                                             \
  }

static const Case cases[] = {
  { "counts", "k.txt", "oak 912\nash 407\n", BOTH, "oak=912|ash=407|", "spaces or tabs" },
  { "counts-whole", "k.txt", "oak 912\nash 407\n", { 0 }, "oak 912|ash 407|", "--column" },
  { "counts-first", "k.txt", "oak 912\nash 407\n", FIRST, "oak 912|ash 407|", "--separator space" },
  { "uniq",
    "k.txt",
    "     12 name\n      3 \"a\n      1 \"b\"\n",
    { .column = "2", .value_column = "1" },
    "name=12|\"a=3|\"b\"=1|",
    NULL },
  { "uniq-first", "k.txt", "     12 oak\n      3 ash\n", FIRST, "12|3|", NULL },
  { "named", "k.txt", "tree height\noak 30\nash 25\n", { .column = "tree" }, "oak|ash|", NULL },
  { "header", "k.txt", "tree    height\noak     30\nwillow  25\n", FIRST, "oak|willow|", "header" },
  { "right-aligned", "k.txt", "oak 91234\nash     1\nelm    22\n", BOTH, "oak=91234|ash=1|elm=22|",
    NULL },
  { "aligned-tabs", "k.txt", "oak\t\t1\nsycamore\t2\nash\t\t3\n", BOTH, "oak=1|sycamore=2|ash=3|",
    "spaces or tabs" },
  { "aligned-short", "k.txt", "oak\t\t1\nash\t\t3\n", BOTH, "oak=1|ash=3|", NULL },
  { "aligned-phrases", "k.txt", "red oak\t\t1\nsilver birch\t2\nash\t\t3\n", BOTH,
    "red oak=1|silver birch=2|ash=3|", "several spaces" },
  { "spaced-phrases", "k.txt", "red oak    1\nash        2\n", FIRST, "red oak|ash|", NULL },
  { "later-phrases", "k.txt", "1   red oak\n2   ash\n", BOTH, "1=red oak|2=ash|", NULL },
  { "later-lists", "k.txt", "a/b   b bb\na/c   c\n", BOTH, "a/b=b|a/c=c|", NULL },
  { "numbered", "k.txt", "Route 66\nRoute 67\n", { 0 }, "Route 66|Route 67|", "" },
  { "sparse", "k.txt", "a/b\na/c\t\tname\na/d\na/e\n", FIRST, "a/b|a/c|a/d|a/e|", NULL },
  { "sparse-values", "k.txt", "a/b\na/c\t\tc\na/d\n", BOTH, "a/b=|a/c=c|a/d=|", NULL },
  { "hosts", "hosts", "127.0.0.1\tone\n127.0.1.1\ttwo\nff02::1 three\n", SECOND, "one|two|three|",
    NULL },
  { "remark",
    "k.txt",
    "oak  1  # tall\nash  2  x\n",
    { .column = "1", .value_column = "3", .comment = "#" },
    "oak=|ash=x|",
    NULL },
  { "more-words", "k.txt", "1 oak\n2 red oak\n3 ash\n", SECOND, "oak|red|ash|", "line 2" },
  { "empty-cell", "k.txt", "oak\t\tx\nsycamore\tb\ty\n", BOTH, "oak=|sycamore=b|", NULL },
  { "empty-column", "k.tsv", "oak\t\tx\nash\t\ty\n", BOTH, "oak=|ash=|", NULL },
  { "empty-first", "k.txt", "\ta\nash\tb\n", SECOND, "a|b|", NULL },
  { "ragged-tsv", "k.txt", "oak\t\tx\nash\tb\nelm\tc\ty\n", BOTH, "oak=|ash=b|elm=c|", NULL },
  { "tsv-phrases", "k.txt", "oak\ta b\nash\tc d\nred elm\n", BOTH, "oak=a b|ash=c d|red elm=|",
    NULL },
  { "phrases", "k.txt", "red oak\nsilver  birch\nash\nwych elm\n", FIRST,
    "red oak|silver  birch|ash|wych elm|", NULL },
  { "phrases-named", "k.txt", "tree name\nred oak\n", { .column = "tree name" }, "red oak|", NULL },
  { "phrases-plain",
    "k.txt",
    "Route 66\nred oak\nApollo 11\n",
    { 0 },
    "Route 66|red oak|Apollo 11|",
    "" },
  { "csv", "k.csv", "oak   a\nash   b\n", FIRST, "oak   a|ash   b|", NULL },
  { "csv-asked",
    "k.csv",
    "oak a\n\"red ash\" b\n",
    { .separator = "space" },
    "oak|red ash|",
    NULL },
  { "character", "k.txt", "a,b:1\nc,d:2\n", { .separator = ":" }, "a,b|c,d|", NULL },
  { "wide-character",
    "k.txt",
    "©a§1\nb§2\n",
    { .separator = "§", .value_column = "2" },
    "©a=1|b=2|",
    NULL },
  { "tab",
    "k.txt",
    "oak\t\t1\nsycamore\t2\n",
    { .separator = "tab", .value_column = "2" },
    "oak=|sycamore=2|",
    NULL },
  { "comment",
    "k.tsv",
    "oak\t1\n# more\nash\t2\n",
    { 0 },
    "oak|# more|ash|",
    "Try: --comment '#'" },
  { "constant-named", "k.csv", "a,1\na,2\na,3\n", FIRST, "a|", NULL },
  { "constant-queries", "k.csv", "a,1\na,2\na,3\n", { .queries = TRUE }, "a|", NULL },
  { "same-rows", "k.csv", "a,1\na,1\n", { 0 }, "a|", NULL },
};

static NphKeyFile *
read_text (const char *name, const char *text, NphReadOptions options, GError **error)
{
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));

  return nph_key_file_parse (name, NULL, content, &options, NULL, error);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = read_text (self->name, self->text, self->options, &error);
  g_autoptr (GString) rows = g_string_new (NULL);
  g_autofree char *notes = NULL;

  g_assert_no_error (error);
  for (guint32 i = 0; i < nph_key_set_get_size (file->keys); i++)
    {
      NphKey key = nph_key_set_get (file->keys, i);

      g_string_append_len (rows, (const char *) key.data, (gssize) key.length);
      if (file->values != NULL)
        g_string_append_printf (rows, "=%s", (char *) file->values->pdata[i]);
      g_string_append_c (rows, '|');
    }
  g_assert_cmpstr (rows->str, ==, self->rows);
  notes = g_strjoinv ("\n", file->notes);
  if (self->note != NULL && *self->note == '\0')
    g_assert_cmpstr (notes, ==, "");
  else if (self->note != NULL)
    assert_contains (notes, self->note);
}

static void
test_constant_column (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_text ("k.csv", "group,size,code\ntree,s,OA\ntree,s,AS\ntree,m,EL\n",
                            (NphReadOptions){ 0 }, &error));
  assert_contains (error->message, "“code”, with --column 3");
  g_clear_error (&error);
  g_assert_null (read_text ("k.json", "[[1, 2], [1, 3]]", (NphReadOptions){ 0 }, &error));
  assert_contains (error->message, "--column 2");
}

static void
test_bad_separator (void)
{
  static const char *const texts[] = { "ab", "\"", "\n", "\xff" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (nph_read_options_set (&(NphReadOptions){ 0 },
                                            nph_read_option_find ("separator"), texts[i], &error));
      assert_contains (error->message, "tab, space, or one character");
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/columns/", cases[i].what, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/columns/constant", test_constant_column);
  g_test_add_func ("/columns/bad-separator", test_bad_separator);
  return g_test_run ();
}
