/* Compiles exported headers, many in one unit, and compares their answers with the core's. */
#include "codegen/nph-header-values.h"
#include "codegen/nph-header.h"
#include "core/table/nph-build.h"
#include "core/table/nph-chain.h"
#include "core/table/nph-tag.h"
#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#define STRICT "-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror"

/* The test's program: its source, what it reads and what it must print. */
typedef struct
{
  GString *includes;
  GString *calls;
  GString *queries;
  GString *answers;
  guint n_tables;
  const char *scheme; /* that the next table must have, given the choice; NULL for no choice */
} Program;

/* Each query ends where its buffer does, and the empty one is NULL. */
static const char driver[] =
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "static char *key;\n"
    "static size_t length;\n"
    "static uint64_t number;\n"
    "static int next (void) {\n"
    "  long size;\n"
    "  free (key);\n"
    "  key = NULL;\n"
    "  if (scanf (\"%ld\", &size) != 1 || getchar () != ':' || size < 0) return 0;\n"
    "  length = (size_t) size;\n"
    "  if (length > 0 && fread (key = (char *) malloc (length), 1, length, stdin) != length) abort "
    "();\n"
    "  for (size_t i = length; i > 0; i--) number = number << 8 | (unsigned char) key[i - 1];\n"
    "  return 1;\n"
    "}\n"
    "static void show (long index, long probes, const char *value) {\n"
    "  printf (\"%ld %ld %s\\n\", index, probes, value != NULL ? value : \"-\");\n"
    "}\n"
    "#define CHECK_KEYS(t) for (long i = -1; i <= t##_COUNT; i++) { \\\n"
    "  const char *text = t##_key (i, &length); \\\n"
    "  if (i < 0 || i == t##_COUNT ? text != NULL || length != 0 : text != t##_key (i, NULL) \\\n"
    "      || text[length] != 0 || t##_lookup (text, length) != i) abort (); }\n"
    "int main (void) {\n";

static void
ask (Program *program, const NphRun *run, NphKey key)
{
  g_autoptr (NphChain) chain = nph_chain_new (run->snapshot->best->table, key);
  const GPtrArray *values = run->workload->keys->values;
  gboolean found = chain->index != NPH_NO_KEY;

  g_string_append_printf (program->queries, "%zu:", key.length);
  g_string_append_len (program->queries, (const char *) key.data, (gssize) key.length);
  g_string_append_printf (program->answers, "%d %u %s\n", found ? (int) chain->index : -1,
                          chain->n_links,
                          found && values != NULL ? (char *) values->pdata[chain->index] : "-");
}

/* Each byte dropped and doubled (a few, in a long key), and the same sample 256 bytes longer. */
static void
ask_with_other_lengths (Program *program, const NphRun *run, NphKey key)
{
  g_autofree guint8 *near = g_malloc0 (key.length + 256);

  for (gsize i = 0; i < key.length; i += 1 + key.length / 64 * 16)
    {
      memcpy (near, key.data, key.length);
      memcpy (near + i, key.data + i + 1, key.length - i - 1);
      ask (program, run, (NphKey){ near, key.length - 1 });
      memcpy (near + i, key.data + i, key.length - i);
      memcpy (near + i + 1, key.data + i, key.length - i);
      ask (program, run, (NphKey){ near, key.length + 1 });
    }
  if (key.length > 0)
    {
      near[key.length / 2 + 128] = key.data[key.length / 2];
      near[key.length + 255] = key.data[key.length - 1];
    }
  ask (program, run, (NphKey){ near, key.length + 256 });
}

/* The key, and its near misses: each byte changed (a few, in a long key), and other lengths. */
static void
ask_around (Program *program, const NphRun *run, NphKey key)
{
  g_autofree guint8 *near = g_malloc0 (key.length + 1);

  if (key.length > 0)
    memcpy (near, key.data, key.length);
  ask (program, run, key);
  for (gsize i = 0; i < key.length; i += 1 + key.length / 64 * 16)
    {
      near[i] ^= 0x20;
      ask (program, run, (NphKey){ near, key.length });
      near[i] ^= 0x20;
    }
  if (nph_key_set_get_key_type (run->workload->keys->keys) == NPH_KEY_INTEGER)
    return;
  if (run->any_scheme)
    ask_with_other_lengths (program, run, key);
  ask (program, run, (NphKey){ near, key.length + 1 });
  ask (program, run, (NphKey){ near, key.length - (key.length > 0) });
  ask (program, run, (NphKey){ near, 0 });
}

static GPtrArray *
make_values (guint count)
{
  static const char *const values[] = { "",   "\"quoted\" \\", "?\?/",
                                        "é1", "*/ $ @k@ %s",   "two\nlines" };
  GPtrArray *array = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < count; i++)
    g_ptr_array_add (array,
                     i < G_N_ELEMENTS (values) ? g_strdup (values[i]) : g_strdup_printf ("%u", i));
  return array;
}

/* The lines that people are told to write must compile too, with their constant key. */
static void
add_usage (Program *program, const NphRun *run, const NphExportOptions *options)
{
  g_autofree char *usage = nph_header_usage (run, options);

  g_string_append_printf (program->calls, "  if (getenv (\"SHOW_USAGE\")) {\n%s\n  }\n", usage);
}

static void
add_table (Program *program, NphKeySet *keys, NphSettings settings, gboolean with_values)
{
  g_autofree char *name = g_strdup_printf ("t%u", program->n_tables++);
  g_autofree char *file_name = g_strconcat (name, ".h", NULL);
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (NphTable) table = nph_build (problem, NULL, NULL, NULL);
  g_autoptr (NphTableStats) stats = nph_table_stats_new_for_table (table, NULL, NULL);
  g_autoptr (NphSnapshot) snapshot = nph_snapshot_new_for_stats (stats);
  g_autoptr (GPtrArray) values = with_values ? make_values (problem->hits.size) : NULL;
  NphKeyFile file = { .keys = keys,
                      .values = values,
                      .options.key_type = nph_key_set_get_key_type (keys) };
  g_autoptr (NphWorkload) workload = nph_workload_new (&file, NULL, NULL, NULL);
  g_autoptr (NphRun) run = nph_run_new (0, workload, snapshot);
  NphExportOptions options = { .name = name };
  g_autoptr (GBytes) header = NULL;
  const char *arguments = file.options.key_type == NPH_KEY_INTEGER ? "number" : "key, length";

  run->any_scheme = program->scheme != NULL;
  header = nph_result_to_header (run, &options, NULL);
  if (run->any_scheme)
    {
      g_autofree char *line = g_strdup_printf ("Scheme:     %s\n", program->scheme);

      assert_contains (g_bytes_get_data (header, NULL), line);
    }
  g_assert_true (g_file_set_contents_full (
      scratch_path (file_name), g_bytes_get_data (header, NULL), (gssize) g_bytes_get_size (header),
      G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_string_append_printf (program->includes, "#include \"%s\"\n", file_name);
  add_usage (program, run, &options);
  if (run->any_scheme && file.options.key_type != NPH_KEY_INTEGER)
    g_string_append_printf (program->calls, "  CHECK_KEYS (%s);\n", name);
  g_string_append_printf (program->calls,
                          "  while (next ()) show (%s_lookup (%s), %s_probes (%s), ", name,
                          arguments, name, arguments);
  if (with_values)
    g_string_append_printf (program->calls, "%s_value (%s_lookup (%s)));\n", name, name, arguments);
  else
    g_string_append (program->calls, "NULL);\n");

  for (guint32 i = 0; i < problem->hits.size; i += i < 1000 ? 1 : 29)
    ask_around (program, run, nph_key_set_get (keys, i));
  g_string_append (program->queries, "-1:");
}

static NphKeySet *
awkward_keys (NphKeyType type, gboolean ignore_case, gsize longest)
{
  static const char *const texts[] = { "",   "?\?/",  "?\?\?=", "a?", "?-",  "\\",    "\"", "*/",
                                       "\n", "\0017", "é9",     "$",  "@k@", "Zebra", "ab", "ba" };
  NphKeySet *keys = nph_key_set_new (type, ignore_case);
  g_autofree guint8 *bytes = g_malloc0 (longest);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    nph_key_set_add (keys, text_key (texts[i]), NULL);
  for (gsize length = 1; length < 6; length++)
    nph_key_set_add (keys, (NphKey){ bytes, length }, NULL);
  for (gsize i = 0; i < longest; i++)
    bytes[i] = (guint8) ('@' + i * 7);
  for (gsize length = 1; length < 50; length++)
    nph_key_set_add (keys, (NphKey){ bytes + length, length }, NULL);
  for (gsize i = 0; i < 256; i++)
    nph_key_set_add (keys, (NphKey){ bytes + i, 1 }, NULL);
  nph_key_set_add (keys, (NphKey){ bytes, longest }, NULL);
  return keys;
}

static void
add_every_hash (Program *program)
{
  g_autoptr (NphKeySet) text = awkward_keys (NPH_KEY_TEXT, FALSE, 300);
  g_autoptr (NphKeySet) any_case = awkward_keys (NPH_KEY_TEXT, TRUE, 300);
  g_autoptr (NphKeySet) integers = keys_from_integers (0, 0x0123456789abcdefu, 200);
  NphKeySet *sets[] = { integers, text, any_case };
  NphSettings settings = nph_build_default_settings ();

  nph_key_set_add (integers, text_key ("\xff\xff\xff\xff\xff\xff\xff\xff"), NULL);
  for (settings.hash = 0; settings.hash < NPH_N_HASHES; settings.hash++)
    for (gsize i = 0; i < (settings.hash == NPH_HASH_IDENTITY ? 1 : G_N_ELEMENTS (sets)); i++)
      {
        guint turn = program->n_tables;

        settings.placement = turn % NPH_N_PLACEMENTS;
        settings.early_stop = turn / NPH_N_PLACEMENTS % 2 ? NPH_SWITCH_ON : NPH_SWITCH_OFF;
        add_table (program, sets[i], settings, turn % 5 < 2);
      }
}

static void
add_extremes (Program *program)
{
  NphKeySet *sets[] = {
    nph_key_set_new (NPH_KEY_TEXT, FALSE),    keys_from_words ("a"), keys_from_integers (7, 1, 1),
    awkward_keys (NPH_KEY_HEX, FALSE, 65536), dictionary_keys (128), dictionary_keys (129)
  };

  nph_key_set_add (sets[0], text_key (""), NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (sets); i++)
    {
      add_table (program, sets[i], nph_build_default_settings (), i == 0);
      nph_key_set_unref (sets[i]);
    }
}

/* Few genes leave clashes, so these reach the quick lookup and the plain one as well. */
static void
add_genes (Program *program)
{
  g_autoptr (NphKeySet) text = awkward_keys (NPH_KEY_TEXT, TRUE, 300);
  g_autoptr (NphKeySet) integers = keys_from_integers (0, 1 << 20, 100);
  g_autoptr (NphKeySet) words = dictionary_keys (100);
  g_autoptr (NphKeySet) hex = awkward_keys (NPH_KEY_HEX, FALSE, 300);
  g_autoptr (NphKeySet) one = keys_from_words ("a");
  const struct
  {
    NphKeySet *keys;
    NphSwitch perfect;
    guint32 genes;
    NphSwitch early_stop;
    NphHashKind hash;
  } cases[] = {
    { text, NPH_SWITCH_ON, 0, NPH_SWITCH_ON, NPH_HASH_MIX },
    { integers, NPH_SWITCH_ON, 0, NPH_SWITCH_ON, NPH_HASH_MIX },
    { one, NPH_SWITCH_ON, 0, NPH_SWITCH_ON, NPH_HASH_MIX },
    { words, NPH_SWITCH_ON, 300, NPH_SWITCH_OFF, NPH_HASH_FNV1A },
    { words, NPH_SWITCH_OFF, 7, NPH_SWITCH_ON, NPH_HASH_MIX },
    { integers, NPH_SWITCH_OFF, 7, NPH_SWITCH_ON, NPH_HASH_MURMUR3 },
    { hex, NPH_SWITCH_OFF, 1, NPH_SWITCH_OFF, NPH_HASH_MIX },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      NphSettings settings = nph_build_default_settings ();

      settings.perfect = cases[i].perfect;
      settings.genes = cases[i].genes;
      settings.early_stop = cases[i].early_stop;
      settings.hash = cases[i].hash;
      add_table (program, cases[i].keys, settings, i % 2 == 0);
    }
}

/* A key of each length in the range, with NULs, capitals and bytes past ASCII. */
static NphKeySet *
keys_of_lengths (gsize shortest, gsize longest, gboolean ignore_case)
{
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, ignore_case);
  guint8 bytes[256];

  for (gsize i = 0; i < sizeof bytes; i++)
    bytes[i] = i % 5 == 3 ? 0 : (guint8) ('@' + i * 7);
  for (gsize length = shortest; length <= longest; length++)
    nph_key_set_add (keys, (NphKey){ bytes + length, length }, NULL);
  return keys;
}

/* Adds keys that differ only in the top byte of each word, of which a product keeps only 8 bits. */
static NphKeySet *
with_top_bytes (NphKeySet *keys)
{
  guint8 bytes[] = "0123456789abcdef";

  for (guint i = 0; i < 17 * 17; i++)
    {
      bytes[11] = (guint8) (0x80 + i % 17);
      bytes[15] = (guint8) (0x80 + i / 17);
      nph_key_set_add (keys, (NphKey){ bytes, 16 }, NULL);
    }
  return keys;
}

/* Adds enough keys that the entries' heads lie apart. Some near misses then have a key's tag. */
static NphKeySet *
with_many_more (NphKeySet *keys)
{
  for (guint i = 0; i < 32000; i++)
    {
      char text[8];

      g_snprintf (text, sizeof text, "%05u", i);
      nph_key_set_add (keys, text_key (text), NULL);
    }
  return keys;
}

static void
add_schemes (Program *program)
{
  const struct
  {
    NphKeySet *keys;
    const char *scheme;
  } cases[] = {
    { keys_from_words ("if in int for else while return continue"), "sample" },
    { keys_from_words ("a"), "sample" },
    { keys_of_lengths (0, 0, FALSE), "sample" },
    { keys_of_lengths (1, 16, TRUE), "sample" },
    { keys_of_lengths (0, 63, FALSE), "sample" },
    { keys_of_lengths (15, 64, FALSE), "multiply" },
    /* The first two have one sample. The next have the same words, or nearly, at two lengths. */
    { keys_from_words ("stack slack aaaa aaaaa xbaaaaaaa xbaaaaaaaa a aa aaa"), "multiply" },
    { dictionary_keys (128), "multiply" },
    { awkward_keys (NPH_KEY_TEXT, TRUE, 300), "multiply" },
    { with_top_bytes (keys_of_lengths (0, 16, FALSE)), "fold" },
    { with_top_bytes (keys_of_lengths (0, 40, TRUE)), "fold" },
    { with_top_bytes (awkward_keys (NPH_KEY_HEX, FALSE, 4096)), "fold" },
    { awkward_keys (NPH_KEY_HEX, FALSE, 4097), "probing" },
    { with_many_more (keys_of_lengths (0, 40, TRUE)), "fold" },
    { keys_from_integers (0, 3, 10), "probing" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      program->scheme = cases[i].scheme;
      add_table (program, cases[i].keys, nph_build_perfect_settings (), i % 3 == 0);
      nph_key_set_unref (cases[i].keys);
    }
  program->scheme = NULL;
}

/* These have one djb2 hash, and so one tag and one first slot. */
static void
add_keys_with_one_tag (Program *program)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("EzEz EzFY FYEz");
  NphSettings settings = nph_build_default_settings ();

  settings.hash = NPH_HASH_DJB2;
  add_table (program, keys, settings, FALSE);
}

/* Whether a key has the tag of an empty slot, and the first empty slot comes next after its own. */
static gboolean
has_key_like_an_empty_slot (const NphTable *table)
{
  const NphHashedKeys *keys = &table->problem->hits;
  guint32 n_slots = table->problem->n_slots, empty = 0;

  while (table->slots[empty] != NPH_NO_KEY)
    empty++;
  for (guint32 i = 0; i < keys->size; i++)
    {
      NphProbe probe = nph_probe_of (keys, i, table->genome, n_slots);

      if (nph_tag_of_hash (keys->h1[i], keys->h2[i]) == 0 && table->deepest > 1 &&
          (probe.slot + probe.step) % n_slots == empty)
        return TRUE;
    }
  return FALSE;
}

static void
add_rare_table (Program *program, gboolean (*is_wanted) (const NphTable *table))
{
  NphSettings settings = nph_build_default_settings ();

  for (guint64 first = 0;; first += 6)
    {
      g_autoptr (NphKeySet) keys = keys_from_integers (first, 1, 6);
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
      g_autoptr (NphTable) table = nph_build (problem, NULL, NULL, NULL);

      if (is_wanted (table))
        {
          add_table (program, keys, settings, FALSE);
          return;
        }
    }
}

/* The quick lookup leaves a step of 0 to the search, which matters only for a displaced key. */
static gboolean
has_displaced_key_with_no_step (const NphTable *table)
{
  const NphHashedKeys *keys = &table->problem->hits;
  guint32 n_slots = table->problem->n_slots;

  for (guint32 i = 0; i < keys->size; i++)
    if ((keys->h2[i] ^ table->genome.k) % n_slots == 0 &&
        table->slots[(keys->h1[i] ^ table->genome.k) % n_slots] != i)
      return TRUE;
  return FALSE;
}

static void
write_program (void)
{
  g_autoptr (GString) includes = g_string_new (NULL);
  g_autoptr (GString) calls = g_string_new (NULL);
  g_autoptr (GString) queries = g_string_new (NULL);
  g_autoptr (GString) answers = g_string_new (NULL);
  Program program = { includes, calls, queries, answers };

  add_every_hash (&program);
  add_extremes (&program);
  add_genes (&program);
  add_schemes (&program);
  add_keys_with_one_tag (&program);
  add_rare_table (&program, has_key_like_an_empty_slot);
  add_rare_table (&program, has_displaced_key_with_no_step);
  g_string_append_printf (includes, "%s%s  return 0;\n}\n", driver, calls->str);
  scratch_file ("main.c", includes->str);
  scratch_file ("answers", answers->str);
  g_assert_true (
      g_file_set_contents (scratch_path ("queries"), queries->str, (gssize) queries->len, NULL));
}

/* A sanitizer in this process learns nothing from what the compilers do. */
static gboolean
skip_compiling (void)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("the plain build compiles the headers");
  return TRUE;
#else
  return FALSE;
#endif
}

static void
test_standards (void)
{
  static const char *const standards[] = { "c99",   "c11",   "c17",   "c2x",
                                           "c++11", "c++14", "c++17", "c++20" };

  write_program ();
  if (skip_compiling () || skip_without ("clang") || skip_without ("g++"))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (standards); i++)
    g_free (shell_output ("for cc in gcc clang; do $cc -x %s -std=%s " STRICT
                          " -fsyntax-only main.c || exit; done",
                          standards[i][1] == '+' ? "c++" : "c", standards[i]));
}

typedef struct
{
  const char *path;
  const char *compiler;
  const char *runner;
} Target;

/* Sanitizers crash at random on kernels that randomize many bits of an address. */
#define FIXED_ADDRESSES "$(setarch -R true && echo setarch -R)"

static const Target targets[] = {
  { "/header/run/gcc-optimized", "gcc -std=c99 -O2", "" },
  { "/header/run/clang-c++", "clang++ -x c++ -std=c++11", "" },
  { "/header/run/sanitized",
    "g++ -x c++ -std=c++20 -fsanitize=address,undefined -fno-sanitize-recover=all",
    FIXED_ADDRESSES },
  { "/header/run/32-bit", "i686-linux-gnu-gcc -std=c11 -static", "qemu-i386" },
  { "/header/run/big-endian", "powerpc-linux-gnu-gcc -std=c11 -static", "qemu-ppc" },
};

static void
test_run (gconstpointer data)
{
  const Target *target = data;
  g_autofree char *compiler = g_strndup (target->compiler, strcspn (target->compiler, " "));

  if (skip_compiling () || skip_without (compiler) ||
      (g_str_has_prefix (target->runner, "qemu") && skip_without (target->runner)))
    return;
  write_program ();
  g_free (shell_output ("%s " STRICT
                        " main.c -o main && %s ./main < queries > output && cmp output answers",
                        target->compiler, target->runner));
}

static void
test_no_relocations (void)
{
  g_autofree char *sections = NULL;

  if (skip_compiling ())
    return;
  write_program ();
  sections = shell_output ("gcc -fPIC -c main.c && readelf -SW main.o");
  assert_contains (sections, " .rodata");
  g_assert_null (strstr (sections, ".rela.data"));
  g_assert_null (strstr (sections, ".rela.rodata"));
}

static void
test_prefix (void)
{
  static const char *const cases[][2] = { { "words", "words" },
                                          { "_My__own", "_My__own" },
                                          { "my-words.v2", "my_words_v2" },
                                          { "2024 list", "table_2024_list" },
                                          { "wörter", "worter" },
                                          { "-a--b-", "a_b" },
                                          { "", "table" },
                                          { "\xff*/", "table" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *prefix = nph_header_prefix (cases[i][0]);

      g_assert_cmpstr (prefix, ==, cases[i][1]);
    }
}

static void
test_no_values (void)
{
  g_autoptr (GBytes) content = g_bytes_new_static ("heron\n", 6);
  g_autoptr (NphKeyFile) keys =
      nph_key_file_parse ("a", NULL, content, &(NphReadOptions){ 0 }, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (nph_header_check_code (keys, &(NphExportOptions){ .value_type = "int" }, &error));
  assert_contains (error->message, "--value-column");
  g_assert_cmpstr (nph_error_get_details (error)->option, ==, "value-column");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/header/prefix", test_prefix);
  g_test_add_func ("/header/no-values", test_no_values);
  g_test_add_func ("/header/standards", test_standards);
  g_test_add_func ("/header/no-relocations", test_no_relocations);
  for (gsize i = 0; i < G_N_ELEMENTS (targets); i++)
    g_test_add_data_func (targets[i].path, &targets[i], test_run);
  return g_test_run ();
}
