#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#define ALL_WORDS "/usr/share/dict/american-english-insane"

typedef struct
{
  const char *path;
  guint n_keys;
  const char *options;
  guint worst;
  double hit_avg; /* 0 where the method gives none */
} Figures;

static const Figures figures[] = {
  { "/build/figures/1000", 1000, "", 3, 1.64 },
  { "/build/figures/100000", 100000, "", 3, 1.64 },
#ifndef __SANITIZE_ADDRESS__
  { "/build/figures/663000", 663000, "", 3, 1.64 },
#endif
  { "/build/figures/fill-0.97", 10000, "--fill 0.97", 4, 1.75 },
  { "/build/figures/fill-0.45", 10000, "--fill 0.45", 2, 0 },
};

static void
write_words (guint count)
{
  g_free (shell_output ("head -n %u /usr/share/dict/words > words.txt", count));
}

static void
test_figures (gconstpointer data)
{
  const Figures *expected = data;
  g_autoptr (JsonObject) result = NULL;
  g_autofree char *comment = NULL;
  g_autofree char *promise =
      g_strdup_printf ("Worst case: %u probes, for any query at all", expected->worst);

  if (skip_without (ALL_WORDS))
    return;
  /* Releases of Debian order the list differently. */
  g_free (shell_output ("LC_ALL=C sort " ALL_WORDS " > all.txt && head -n %u all.txt > words.txt",
                        expected->n_keys));
  result = shell_json ("nph build words.txt %s --json -o words.h", expected->options);
  g_assert_cmpfloat (json_number (result, "keys"), ==, expected->n_keys);
  g_assert_cmpfloat (json_number (result, "score.hit_worst"), ==, expected->worst);
  g_assert_cmpfloat (json_number (result, "fresh.miss_worst"), ==, expected->worst);
  if (expected->hit_avg > 0)
    g_assert_cmpfloat_with_epsilon (json_number (result, "score.hit_avg"), expected->hit_avg,
                                    expected->n_keys > 1000 ? 0.02 : 0.08);
  comment = shell_output ("head words.h");
  assert_contains (comment, promise);
}

static void
test_silent_and_repeatable (void)
{
  scratch_file ("keys.txt", "if\nelse\nfor\nwhile\n");
  assert_prints ("nph build keys.txt -o a.h -o a.nph 2>&1", "");
  assert_prints ("nph build keys.txt -o b.h -o b.nph --name a -o figures.json && cmp a.h b.h && "
                 "cmp a.nph b.nph",
                 "");
}

static void
test_command_in_comment (void)
{
  static const char *const commands[] = {
    "nph build words.txt",
    "nph build - --max-slots 700 --max-probes 6 --seed 9 --hash djb2 --no-early-stop",
    "nph tune words.txt --generations 3 --lambda 0 --misses 2",
    "nph tune words.txt --generations 2 --placement optimal --search queries.txt",
    "nph score ids.txt --k 7 --key-type integer --hash identity --placement brent",
    "nph build -o out.h -- -*/*",
    "nph build words.txt --perfect --seed 5",
    "nph build words.txt --perfect --fill 0.97",
    "nph build ids.txt --perfect --ignore-case",
    "nph build ids.txt --perfect --key-type integer",
    "nph tune - --perfect --genes 200 --max-slots 400 --no-early-stop",
    "nph build words.txt --genes 9 --seed 5",
    "nph tune - --genes auto --generations 2 --no-repair",
    "nph build words.txt --perfect --genome genome.txt",
  };

  write_words (300);
  g_free (shell_output ("seq 50 > ids.txt; (head words.txt; head -n 99 words.txt) > queries.txt"));
  g_free (shell_output ("nph build words.txt --perfect --seed 5 -o genome.txt"));
  g_free (shell_output ("mkdir ./-a?\?\\* && cp words.txt \"./-a?\?*/*it's \\$é\\\\\""));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_free (shell_output (
        "%s %s < words.txt && cp out.h first.h && gcc -std=c99 -Wall -Werror "
        "-fsyntax-only first.h && sed -n 's/^ \\*   \\([n(]\\)/\\1/p' first.h | "
        "sed 's/^nph /rm out.h; &/' > again && sh again < words.txt && cmp first.h out.h",
        commands[i], strstr (commands[i], " -o ") != NULL ? "" : "-o out.h"));
}

static void
test_genes_in_header (void)
{
  write_words (300);
  assert_prints (
      "nph build words.txt --perfect --genes 150 --seed 5 -o a.h && "
      "grep -o 'nph-header.*\\|Genes:.*\\|Worst.*\\|--perfect.*' a.h",
      "nph-header 4\nGenes:      150, which add 4.00 bits a key\n"
      "Worst case: 1 probe, for any query at all\n--perfect --genes 150 --seed 5 -o a.h\n");
  /* With the hash sum, h2 is the length. So no key is in group 0, and only that gene differs. */
  assert_fails ("for genes in 0000 0100; do printf '0x00000001\\n%s\\n' $genes > g.txt && echo a | "
                "nph build - --hash sum --genome g.txt --name t -o $genes.h; done; "
                "gcc -fsyntax-only -include 0000.h 0100.h",
                1, "Another table is named t");
}

static void
test_choice_of_scheme (void)
{
  static const char *const cases[][2] = {
    { "seq 96 | nph build - --perfect", "sample" },
    { "seq 97 | nph build - --perfect", "multiply" },
    { "printf 'stack\\nslack\\n' | nph build - --perfect", "multiply" },
    { "seq 4097 | nph build - --perfect", "fold" },
    { "seq -f %017.0f 20000 | nph build - --perfect", "fold" },
    { "seq -f %017.0f 20001 | nph build - --perfect", "probing" },
    { "seq 9 | nph build - --perfect --key-type integer", "probing" },
    { "seq 9 | nph build - --perfect --hash mix", "probing" },
    { "seq 9 | nph build - --perfect --fill 0.97", "probing" },
    { "seq 9 | nph build - --perfect --max-slots 20", "probing" },
    { "seq 9 | nph build - --perfect --genes auto", "probing" },
    { "seq 9 | nph build - --perfect --no-early-stop", "probing" },
    { "seq 9 | nph tune - --perfect --quiet", "probing" },
    { "seq 9 | nph build -", "probing" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *scheme =
          shell_output ("%s -o t.h && sed -n 's/.*Scheme: *//p' t.h", cases[i][0]);

      g_assert_cmpstr (g_strchomp (scheme), ==, cases[i][1]);
    }
}

/* The figures are held against what a compiler makes of the header, and every key is looked up. */
static void
test_figures_of_header (void)
{
  static const guint sizes[] = { 30, 200, 1000, 5000, 32000 };

  scratch_file ("main.c",
                "#include \"t.h\"\n#include <stdio.h>\n#include <stdlib.h>\n"
                "int main (void) {\n"
                "  for (long i = 0; i < t_COUNT; i++) {\n"
                "    size_t length;\n"
                "    const char *key = t_key (i, &length);\n"
                "    if (atol (key) != i + 1 || t_lookup (key, length) != i) return 1;\n"
                "  }\n"
                "#if SAMPLE\n"
                "  printf (\"%zu 0 %zu\", sizeof t_nph_indexes,\n"
                "    sizeof t_nph_entries + sizeof t_nph_samples + sizeof t_nph_indexes +\n"
                "    sizeof t_nph_firsts + sizeof t_nph_lasts + sizeof t_nph_lengths);\n"
                "#elif HEADS\n"
                "  printf (\"%zu %zu %zu\", sizeof t_nph_heads / 4, sizeof t_nph_genes / 2,\n"
                "    sizeof t_nph_heads + sizeof t_nph_entries + sizeof t_nph_genes +\n"
                "    sizeof t_nph_pool + sizeof t_nph_starts);\n"
                "#else\n"
                "  printf (\"%zu %zu %zu\", sizeof t_nph_entries / 20,\n"
                "    sizeof t_nph_genes / sizeof *t_nph_genes, sizeof t_nph_entries +\n"
                "    sizeof t_nph_genes + sizeof t_nph_pool + sizeof t_nph_starts);\n"
                "#endif\n"
                "}\n");
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (JsonObject) both = shell_json (
          "seq %u > keys.txt && nph build keys.txt --perfect -o t.h -o t.nph --json", sizes[i]);
      g_autoptr (JsonObject) alone = shell_json ("nph build keys.txt --perfect -o u.nph --json");
      JsonObject *header = json_object_get_object_member (both, "header");
      const char *scheme = json_object_get_string_member (header, "scheme");
      g_autofree char *reported =
          g_strdup_printf ("%.0f %.0f %.0f", json_number (header, "slots"),
                           json_number (header, "genes"), json_number (header, "bytes"));
      g_autofree char *compiled = shell_output ("grep -q 'Scheme: *%s' t.h && cmp t.nph u.nph && "
                                                "gcc -DSAMPLE=%d -DHEADS=%d main.c && ./a.out",
                                                scheme, g_str_equal (scheme, "sample"),
                                                json_number (header, "slots") >= 32768);

      g_assert_cmpstr (reported, ==, compiled);
      g_assert_false (json_object_has_member (alone, "header"));
      g_assert_cmpfloat (json_number (both, "slots"), ==, json_number (alone, "slots"));
    }
}

static void
test_json_of_header_alone (void)
{
  static const char *const commands[] = { "-o t.h --json", "-o t.c -o k.txt --json",
                                          "-o r.json -o t.h -q && cat r.json" };
  static const char *const lacking[] = { "k",         "k_hex",      "genes",   "hash",
                                         "placement", "early_stop", "settings" };
  g_autoptr (JsonObject) probing = shell_json ("seq 200 | nph build - --perfect --hash mix "
                                               "-o t.h --json");

  g_assert_cmpstr (json_object_get_string_member (probing, "hash"), ==, "mix");
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (JsonObject) result =
          shell_json ("rm t.[ch] && seq 200 | nph build - --perfect %s", commands[i]);
      JsonObject *score = json_object_get_object_member (result, "score");

      g_free (shell_output ("grep 'Slots: *%.0f ' t.[ch]", json_number (result, "slots")));
      g_assert_cmpfloat (json_number (result, "version"), ==, 3);
      g_assert_cmpfloat (json_number (result, "keys"), ==, 200);
      g_assert_cmpfloat (json_number (score, "avg"), ==, 1);
      g_assert_cmpfloat (json_number (score, "miss_worst"), ==, 1);
      for (gsize j = 0; j < G_N_ELEMENTS (lacking); j++)
        g_assert_true (json_object_get_null_member (result, lacking[j]));
    }
}

static void
test_no_promise_without_early_stop (void)
{
  write_words (300);
  assert_prints ("nph build words.txt --no-early-stop -o words.h && grep -o 'any query at "
                 "all\\|limit of [0-9]*' words.h",
                 "limit of 301\n");
}

static void
test_same_prefix_twice (void)
{
  assert_fails ("echo a | nph build - --name t -o a.h && echo b | nph build - --name t -o b.h && "
                "gcc -fsyntax-only -include a.h b.h",
                1, "Another table is named t");
}

/* Inlining shows GCC reads that the length rules out, but it cannot know the length. */
static void
test_short_buffers (void)
{
  scratch_file (
      "main.c",
      "#include \"a.h\"\n"
      "long three (size_t length) { char key[3] = { 1, 2, 3 }; return a_lookup (key, length); }\n"
      "long none (void) { return a_lookup (NULL, 0); }\n"
      "long six (const char *from, size_t length) {\n"
      "  char key[6];\n"
      "  for (int i = 0; i < 6; i++) key[i] = from[i];\n"
      "  return a_lookup (key, length);\n"
      "}\n");
  assert_prints ("echo a | nph build - -o a.h && for level in 1 2 3; do gcc -O$level -Wall -Wextra "
                 "-c main.c 2>&1; done",
                 "");
  assert_prints ("for n in 9 99; do (seq $n; printf '%020d' 0) | nph build - --perfect -o a.h && "
                 "gcc -O3 -Wall -Wextra -c main.c 2>&1; done",
                 "");
}

static void
test_refusals (void)
{
  write_words (2000);
  scratch_file ("old.h", "old\n");
  assert_fails ("nph build words.txt", 2, "-o FILE.h");
  assert_fails ("nph build words.txt --k x -o old.h", 2, "--k must be");
  assert_fails ("nph build words.txt --k 1 --max-probes 2 -o old.h", 1, "--max-probes 3");
  assert_fails ("nph build words.txt --max-slots 1000 -o old.h", 1, "Allow at least");
  assert_fails ("nph build words.txt --max-slots 2600000 -o old.h", 1, "Write a .nph file");
  assert_fails ("nph tune words.txt --genes 2600000 -o old.h", 1, "too many genes for a header");
  assert_fails ("nph build missing.txt --key-type pairs -o old.h", 2, "JSON has k and the layout");
  assert_fails ("nph tune missing.txt --key-type pairs -o new.nph", 2, "JSON has k and the layout");
  assert_fails ("nph build old.h -o ./old.h", 1, "old.h");
  assert_fails ("ulimit -f 8; nph build words.txt -o old.h", 1, "old.h");
  assert_prints ("cat old.h; ls -A", "old\nold.h\nwords.txt\n");
}

/* With k 0 and 5 slots, the first two pairs start at slot 1, and the second steps by 2. */
static void
test_layout_of_pairs (void)
{
  g_autoptr (JsonObject) result = NULL;
  g_autofree char *layout = NULL;

  scratch_file ("pairs.txt", "1 1\n6 2\n4 1\n");
  result = shell_json (
      "nph build pairs.txt --key-type pairs --k 0 --placement order --early-stop --json");
  layout = json_to_string (json_object_get_member (result, "layout"), FALSE);
  g_assert_cmpstr (layout, ==,
                   "{\"probe_limit\":2,\"slots\":[-1,0,-1,1,2],\"pass_bits\":[0,1,0,0,0]}");
}

/* Headers of every version must go on sharing a unit with today's, and agree with them. */
static void
test_stored_version (gconstpointer fixture)
{
  const char *fixtures = g_test_get_filename (G_TEST_DIST, "fixtures", NULL);
  g_autofree char *output = NULL;

  scratch_file ("main.c",
                "#include \"today.h\"\n#include <stdio.h>\n#include "
                "<string.h>\n"
                "int main (int argc, char **argv) {\n"
                "  char key[8] = \"dodo\";\n"
                "  for (int i = 1; i < argc; i++)\n"
                "    if (birds_lookup (argv[i], strlen (argv[i])) != i - 1\n"
                "        || today_lookup (argv[i], strlen (argv[i])) != i - 1) return 1;\n"
                "  printf (\"%d %ld\", argc - 1, today_lookup (key, strlen (key)));\n"
                "}\n");
  output = shell_output (
      "f='%s'; nph build \"$f/birds.txt\" -o today.h && gcc -O2 -Wall -Wextra "
      "-Werror -include \"$f/%s\" main.c && xargs -d '\\n' ./a.out < \"$f/birds.txt\"",
      fixtures, (const char *) fixture);
  g_assert_cmpstr (output, ==, "16 -1");
}

static void
test_cpp_extension (void)
{
  scratch_file ("cpp.txt", "if\nelse\n");
  assert_prints (
      "nph build cpp.txt -o cpp.h -o cpp.hpp -o cpp.hh && cmp cpp.h cpp.hpp && cmp cpp.h cpp.hh",
      "");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (figures); i++)
    g_test_add_data_func (figures[i].path, &figures[i], test_figures);
  g_test_add_func ("/build/silent-and-repeatable", test_silent_and_repeatable);
  g_test_add_func ("/build/command-in-comment", test_command_in_comment);
  g_test_add_func ("/build/genes-in-header", test_genes_in_header);
  g_test_add_func ("/build/choice-of-scheme", test_choice_of_scheme);
  g_test_add_func ("/build/figures-of-header", test_figures_of_header);
  g_test_add_func ("/build/json-of-header-alone", test_json_of_header_alone);
  g_test_add_func ("/build/no-promise-without-early-stop", test_no_promise_without_early_stop);
  g_test_add_func ("/build/same-prefix-twice", test_same_prefix_twice);
  g_test_add_func ("/build/layout-of-pairs", test_layout_of_pairs);
  g_test_add_data_func ("/build/version-1", "header-v1.h.txt", test_stored_version);
  g_test_add_data_func ("/build/version-2", "header-v2.h.txt", test_stored_version);
  g_test_add_data_func ("/build/version-3", "header-v3.h.txt", test_stored_version);
  g_test_add_data_func ("/build/version-4-sample", "header-v4-sample.h.txt", test_stored_version);
  g_test_add_data_func ("/build/version-4", "header-v4.h.txt", test_stored_version);
  g_test_add_func ("/build/short-buffers", test_short_buffers);
  g_test_add_func ("/build/refusals", test_refusals);
  g_test_add_func ("/build/cpp-extension", test_cpp_extension);
  return g_test_run ();
}
