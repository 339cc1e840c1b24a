/* The options of nph build that shape the C: each test compiles a program, and runs it. */
#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#define STRICT "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror"
#define AS_C "gcc -std=c99 -Wmissing-prototypes " STRICT
#define AS_CPP "g++ -x c++ -std=c++11 " STRICT

/* Writes main.c, whose main () has @statements, after t.h. */
static void
write_main (const char *statements)
{
  g_autofree char *source =
      g_strdup_printf ("#include \"t.h\"\n#include <assert.h>\n#include <string.h>\n"
                       "int main (void) {\n%s\nreturn 0; }\n",
                       statements);

  scratch_file ("main.c", source);
}

/* Runs main.c with the table of @command: as a header, and as a pair, in C and C++. The command in
 * each comment must make the same bytes. */
static void
assert_works (const char *command)
{
  g_free (shell_output (
      "again () { cp $1 first && sed -n 's/^ \\*   \\([n(]\\)/\\1/p' $1 | "
      "sed \"s/^nph /rm $1; &/\" > again && sh again && cmp first $1; }; "
      "%s -o t.h && " AS_C " main.c && ./a.out && " AS_CPP " main.c && ./a.out && again t.h && "
      "%s -o t.c -o t.h && " AS_C " -c t.c && " AS_CPP " main.c -x none t.o && ./a.out && " AS_CPP
      " -c t.c && " AS_C " main.c t.o && ./a.out && again t.h && again t.c",
      command, command));
}

static void
test_every_option (gconstpointer command)
{
  g_autofree char *line = g_strconcat (
      command,
      " units.csv --header --value-column 2 --enum --value-type 'struct unit' --include unit.h "
      "--include '<limits.h>'",
      NULL);

  scratch_file ("unit.h", "#pragma once\nstruct unit { int power; const char *sign; };\n");
  scratch_file ("units.csv", "name,value\n"
                             "milli,\"{-3, \"\"m\"\"} // small\"\n"
                             "kilo,\"/* , */ {t_KILO, \"\"//}\"\"}\"\n"
                             "count,\"{INT_MAX, \"\"\"\"}\"\n");
  write_main ("size_t n = 9;\n"
              "assert (t_COUNT == 3 && t_MILLI == 0 && t_COUNT_2 == 2);\n"
              "assert (t_lookup (\"kilo\", 4) == t_KILO && t_probes (\"kilo\", 4) > 0);\n"
              "assert (t_find (\"milli\", 5)->power == -3 && t_find (\"mill\", 4) == NULL);\n"
              "assert (!strcmp (t_value (t_KILO)->sign, \"//}\") && t_value (3) == NULL);\n"
              "assert (!strcmp (t_key (t_MILLI, &n), \"milli\") && n == 5);\n"
              "assert (!strcmp (t_key (2, NULL), \"count\"));\n"
              "assert (t_key (3, &n) == NULL && n == 0 && t_key (-1, NULL) == NULL);");
  assert_works (line);
}

static void
test_other_keys (gconstpointer options)
{
  g_autofree char *integers = g_strconcat (
      "nph build k.csv --no-header --key-type integer --value-column 2 --value-type int --enum ",
      options, NULL);
  g_autofree char *hex = g_strconcat ("nph build k.txt --key-type hex --enum ", options, NULL);

  scratch_file ("k.csv", "404,1\n18446744073709551615,2\n0,3\n");
  write_main ("assert (t_lookup (404) == t_404 && *t_find (0) == 3 && t_find (1) == NULL);\n"
              "assert (*t_key (t_18446744073709551615) == UINT64_MAX && t_key (3) == NULL);");
  assert_works (integers);
  scratch_file ("k.txt", "00ff00\nab\n");
  write_main ("size_t n; assert (!memcmp (t_key (t_00FF00, &n), \"\\0\\377\\0\", 4) && n == 3);\n"
              "assert (t_lookup (\"\\253\", 1) == t_AB);");
  assert_works (hex);
}

static void
test_schemes (void)
{
  static const char *const cases[][2] = { { "9", "sample" },
                                          { "500", "multiply" },
                                          { "9000", "fold" } };

  write_main ("for (long i = 0; i < t_COUNT; i++) {\n"
              "  size_t n; const char *key = t_key (i, &n);\n"
              "  assert (*t_find (key, n) == i + 1 && key[n] == 0);\n"
              "}\n"
              "assert (t_lookup (\"K7\", 2) == t_K7 && t_find (\"k0\", 2) == NULL);");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_free (shell_output ("seq %s | sed 's/.*/k&,&/' > k.csv", cases[i][0]));
      assert_works ("nph build k.csv --no-header --value-column 2 --perfect --ignore-case --enum "
                    "--value-type long");
      g_free (shell_output ("grep 'Scheme: *%s' t.h", cases[i][1]));
    }
}

static void
test_names (void)
{
  scratch_file ("k.json", "[\"if\", \"IF\", \"if_2\", \"If\", \"COUNT\", \"nph_table\", \"lookup\","
                          "\"\", \"<<=\", \"content-type\", \"c++11\", \"café\", \"_Bool\", \"9\","
                          "\"a\\u0000b\", \"+\", \"plus\"]");
  assert_prints ("nph build k.json -q --enum -o t.h && gcc -fsyntax-only t.h && "
                 "sed -n 's/^  t_\\([^ ]*\\) = [0-9]*,$/\\1/p' t.h | xargs",
                 "IF IF_3 IF_2 IF_4 COUNT_2 NPH_TABLE_2 LOOKUP EMPTY LESS_LESS_EQUAL CONTENT_TYPE "
                 "C_PLUS_PLUS_11 CAF_U00E9 _BOOL 9 A_X00_B PLUS PLUS_2\n");
  assert_prints ("echo max | nph build - --enum -o SIZE.h && gcc -fsyntax-only SIZE.h && "
                 "grep -o 'SIZE_MAX.*' SIZE.h",
                 "SIZE_MAX_2 = 0,\n");
}

static void
test_types (void)
{
  static const char *const cases[][3] = {
    { "const char *", "\\\"text\\\"", "**t_find (\"a\", 1) == 't'" },
    { "int (*) (int)", "abs", "(*t_find (\"a\", 1)) (-2) == 2" },
    { "void *(*const)(size_t)", "malloc", "*t_find (\"a\", 1) == malloc" },
    { "int[2]", "{1, 2}", "(*t_find (\"a\", 1))[1] == 2" },
    { "struct { int (*f) (int); char c; } // two", "{abs, '}'}", "t_value (0)->c == '}'" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *keys = g_strdup_printf ("{\"a\": \"%s\"}", cases[i][1]);
      g_autofree char *check = g_strdup_printf ("assert (%s);", cases[i][2]);

      scratch_file ("k.json", keys);
      write_main (check);
      g_free (
          shell_output ("nph build k.json --value-type '%s' --include '<stdlib.h>' -o t.h && " AS_C
                        " main.c && ./a.out",
                        cases[i][0]));
    }
}

static void
test_bad_code (void)
{
  static const char *const cases[][2] = {
    { "", "is missing" },         { "/* soon */", "is missing" },
    { "1 \\\\", "backslash" },    { "1 // a \\\\", "backslash" },
    { "1 /* a", "does not end" }, { "'a", "does not end" },
    { "1, 2", "comma" },          { "{1", "brackets" },
    { "}{", "brackets" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *keys = g_strdup_printf ("{\"a\": \"1\", \"b\": \"%s\"}", cases[i][0]);

      scratch_file ("k.json", keys);
      assert_fails ("nph build k.json --value-type int -o t.h", 1, cases[i][1]);
      assert_prints ("nph build k.json -o t.h && gcc -fsyntax-only t.h", "");
    }
  assert_fails ("nph build k.json --value-type int -o t.h", 1,
                "k.json: the value of the key \"b\"");
  assert_fails ("nph build k.json --value-type '' -o t.h", 2, "type of the values is missing");
  assert_fails ("nph build k.json --include 'a\"b' -o t.h", 2, "cannot be included");
  assert_fails ("nph build k.json --enum -o t.nph", 2, "are for C");
  assert_fails ("echo a | nph build - --value-type int -o t.h", 1, "--value-column");
  assert_fails ("echo '{\"a\": 1, \"b\": 2}' > k.json; nph build k.json --value-type 'int[2]' "
                "-o t.h && gcc -fsyntax-only t.h",
                1, "one_value_a_key");
}

static void
test_pair (void)
{
  scratch_file ("k.txt", "if\nelse\n");
  write_main ("assert (t_lookup (\"else\", 4) == 1);");
  assert_prints ("mkdir src inc && nph build k.txt -o src/table.c -o inc/t.h && " AS_C
                 " -Iinc main.c src/table.c && ./a.out && ! grep static inc/t.h && "
                 "nph build k.txt -o t.c && cmp t.c src/table.c && "
                 "cat main.c t.c > unity.c && " AS_C " -Iinc unity.c && ./a.out",
                 "");
  assert_fails ("echo a > k.txt; ln -s /dev/full full.h; nph build k.txt -o t.c -o full.h", 1,
                "full.h");
  assert_fails ("seq 3000 > k.txt; ulimit -f 8; nph build k.txt -o new.h -o t.c", 1, "t.c");
  assert_prints ("cmp t.c src/table.c && ! test -e new.h && find . -name '.nph*'", "");
}

static void
test_empty (void)
{
  scratch_file ("k.txt", "");
  scratch_file ("k.csv", "name,value\n");
  scratch_file ("none.csv", "");
  scratch_file ("k.json", "{}");
  write_main ("assert (t_COUNT == 0 && t_lookup (\"\", 0) == -1 && t_probes (\"a\", 1) == 0);\n"
              "assert (t_key (0, NULL) == NULL && t_value (0) == NULL);");
  assert_works ("nph build k.txt --allow-empty --enum --perfect --ignore-case --search k.txt");
  assert_works ("nph build k.json --allow-empty --k 3");
  write_main ("assert (t_find (7) == NULL && t_key (0) == NULL);");
  assert_works ("nph build k.csv --allow-empty --key-type integer --column name "
                "--value-column value --value-type 'int (*) (void)'");
  assert_prints ("nph build none.csv --allow-empty --column name --value-column 2 -o t.h", "");
  assert_fails ("nph build k.txt -o t.h", 1, "no keys");
  assert_fails ("nph build k.txt --allow-empty -o t.h -o t.nph", 2, "only a .h or .c file");
  assert_fails ("nph build k.txt --allow-empty --json", 2, "only a .h or .c file");
}

static void
test_any_folder (void)
{
  assert_prints (
      "mkdir -p src logs a/b && seq 9 > src/k.txt && seq 3 > logs/q.txt && top=$PWD && "
      "nph build $top/src/k.txt --search $top/logs/q.txt -o $top/t.h && cd a/b && "
      "nph build ../../src/k.txt --search ../../logs/q.txt -o t.h && cmp t.h $top/t.h && "
      "cd $top/src && sed -n 's/^ \\*   nph/nph/p' ../t.h | sh && cmp t.h ../t.h && "
      "grep -o 'build .*q.txt' t.h",
      "build k.txt --search ../logs/q.txt\n");
}

/* Measures the literals as MSVC does: each piece, and those that are joined. */
static void
test_literal_limits (gconstpointer options)
{
  g_autofree char *command =
      g_strconcat ("nph build k.csv --no-header --value-column 2 ", options, NULL);

  scratch_file ("measure.py", "import re\n"
                              "text = re.sub(r'(?s)/\\*.*?\\*/', '', open('t.c').read())\n"
                              "piece = r'\"((?:[^\"\\\\\\n]|\\\\.)*)\"'\n"
                              "for run in re.finditer(r'(?:%s\\s*)+' % piece, text):\n"
                              "    sizes = [len(p.encode().decode('unicode_escape'))\n"
                              "             for p in re.findall(piece, run[0])]\n"
                              "    assert max(sizes) <= 16380 and sum(sizes) < 65535\n");
  g_free (shell_output ("long=$(printf %%070000d 7); (echo $long,a; echo b,$long; "
                        "seq -f %%020g 5000 | sed 's/.*/&,&/') > k.csv"));
  write_main ("for (long i = 0; i < t_COUNT; i++) {\n"
              "  size_t n; const char *key = t_key (i, &n);\n"
              "  assert (t_lookup (key, n) == i && strlen (key) == n);\n"
              "  assert (i < 2 || !strcmp (key, t_value (i)));\n"
              "}\n"
              "assert (strlen (t_key (0, NULL)) == 70000 && strlen (t_value (1)) == 70000);");
  assert_works (command);
  assert_prints ("python3 measure.py", "");
}

static void
test_lexer (gconstpointer build)
{
  g_autofree char *examples = g_test_build_filename (G_TEST_DIST, "..", "examples", NULL);
  g_autofree char *tool = g_strndup (build, strcspn (build, " "));
  g_autofree char *output = NULL;

  if (skip_without (tool))
    return;
  output = shell_output ("cp -r '%s/lexer' src && PATH=$(dirname \"$NPH\"):$PATH && (%s) >&2 && "
                         "*/lexer 'if iffy<=10 {return;}?'",
                         examples, (const char *) build);
  g_assert_cmpstr (output, ==,
                   "keyword if\nname iffy\noperator <=\nnumber 10\npunctuation {\n"
                   "  keyword return\n  punctuation ;\npunctuation }\nunknown ?\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/c/options/plain", "nph build", test_every_option);
  g_test_add_data_func ("/c/options/perfect", "nph build --perfect", test_every_option);
  g_test_add_data_func ("/c/options/any-case", "nph build --perfect --ignore-case",
                        test_every_option);
  g_test_add_data_func ("/c/options/tuned", "nph tune --genes 2 --generations 2",
                        test_every_option);
  g_test_add_data_func ("/c/other-keys/plain", "", test_other_keys);
  g_test_add_data_func ("/c/other-keys/perfect", "--perfect", test_other_keys);
  g_test_add_func ("/c/schemes", test_schemes);
  g_test_add_func ("/c/names", test_names);
  g_test_add_func ("/c/types", test_types);
  g_test_add_func ("/c/bad-code", test_bad_code);
  g_test_add_func ("/c/pair", test_pair);
  g_test_add_func ("/c/empty", test_empty);
  g_test_add_func ("/c/any-folder", test_any_folder);
  g_test_add_data_func ("/c/literal-limits/plain", "", test_literal_limits);
  g_test_add_data_func ("/c/literal-limits/perfect", "--perfect", test_literal_limits);
  g_test_add_data_func ("/c/lexer/meson", "meson setup --werror built src && ninja -C built",
                        test_lexer);
  g_test_add_data_func ("/c/lexer/make", "make -j2 -C src", test_lexer);
  return g_test_run ();
}
