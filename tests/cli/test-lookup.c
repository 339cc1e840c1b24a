#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#define BIRDS "\"$G_TEST_SRCDIR/fixtures/birds-v1.nph\""
#define CAPITALS "\"$G_TEST_SRCDIR/fixtures/capitals-v1.nph\""
#define INTEGERS "\"$G_TEST_SRCDIR/fixtures/integers-v1.nph\""
#define KEYWORDS "\"$G_TEST_SRCDIR/fixtures/keywords-v2.nph\""

static void
test_arguments (void)
{
  assert_prints ("nph lookup " BIRDS " owl ow 'owl ' '' --help wren", "5\n-1\n-1\n-1\n-1\n0\n");
  assert_prints ("nph lookup " CAPITALS " PERU Chile", "1\tLima\n-1\n");
  assert_prints ("nph lookup " INTEGERS " -1 0x2a ' 42 ' 43 owl 18446744073709551616 ''",
                 "2\n1\n1\n-1\n-1\n-1\n-1\n");
  assert_prints ("nph lookup " INTEGERS " -- -1", "2\n");
  assert_prints ("printf '02:00:5e\\nff\\n' | nph score - --key-type hex -k 1 -q -o t.nph && "
                 "nph lookup t.nph 02-00-5E 0xFF 02 zz",
                 "0\n1\n-1\n-1\n");
}

static void
test_input (void)
{
  assert_prints ("printf '\\357\\273\\277owl\\r\\nwren\\r\\r\\nowl\\0\\njay' | nph lookup " BIRDS,
                 "5\n0\n-1\n-1\n13\n");
  assert_prints ("printf 'owl\\r\\nwren\\n' | nph lookup --raw " BIRDS, "-1\n0\n");
  assert_prints ("nph lookup " BIRDS " </dev/null", "");
  assert_prints ("(head -c 9000000 /dev/zero; printf '\\nowl\\n') | nph lookup " BIRDS, "-1\n5\n");
  assert_fails ("printf '\\377\\376o\\0\\n\\0' | nph lookup " BIRDS, 1, "UTF-16");
  assert_fails ("yes owl 2>/dev/null | nph lookup " BIRDS " >/dev/full", 1, "cannot write");
}

static void
test_co_process (void)
{
  assert_prints (
      "mkfifo ask hear; nph lookup " BIRDS " <ask >hear & exec 3>ask 4<hear; "
      "echo owl >&3; read a <&4; printf 'jay\\r' >&3; read b <&4; echo $a $b; exec 3>&-; wait",
      "5 13\n");
}

static void
test_verify (void)
{
  g_autofree char *out = shell_output ("nph verify " BIRDS);

  assert_contains (out, "OK. 16 keys in 19 slots");
  assert_prints ("nph verify -q " BIRDS, "");
  assert_fails ("sed s/heron/huron/ " BIRDS " >t.nph; nph verify t.nph", 1,
                "t.nph: the table is damaged");
}

static void
test_genes (void)
{
  assert_prints ("nph lookup " KEYWORDS " else goto for break", "1\n-1\n2\n7\n");
  assert_prints ("cp " KEYWORDS " t.nph && nph verify t.nph",
                 "t.nph: OK. 8 keys in 11 slots, k 0xdeadbeef, longest hit 1\n"
                 "Genes: 3, which add 3.00 bits a key\n");
  /* The version, which only genes raise. */
  assert_prints ("for genes in 0 5; do seq 9 | nph build - --genes $genes -o t.nph && "
                 "od -An -tu1 -j8 -N1 t.nph; done | tr -d ' '",
                 "1\n2\n");
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "missing.nph", "missing.nph: cannot read it" },
    { "folder", "folder: cannot read it" },
    { "fifo", "fifo: this is a pipe" },
    { "empty", "empty: the file is empty" },
    { "keys.txt", "keys.txt: this is not a table file" },
    { "short.nph", "short.nph: the table is truncated" },
  };

  assert_prints ("mkdir folder; mkfifo fifo; : >empty; echo owl >keys.txt; head -c 100 " BIRDS
                 " >short.nph",
                 "");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *lookup = g_strdup_printf ("nph lookup %s owl", cases[i][0]);
      g_autofree char *verify = g_strdup_printf ("nph verify %s", cases[i][0]);

      assert_fails (lookup, 1, cases[i][1]);
      assert_fails (verify, 1, cases[i][1]);
    }
  assert_fails ("nph lookup", 2, "a file is missing");
  assert_fails ("nph lookup --fast " BIRDS, 2, "--fast");
  assert_fails ("echo 1 2 | nph score - --key-type pairs -k 1 -q -o t.nph", 2, ".json");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lookup/arguments", test_arguments);
  g_test_add_func ("/lookup/input", test_input);
  g_test_add_func ("/lookup/co-process", test_co_process);
  g_test_add_func ("/lookup/verify", test_verify);
  g_test_add_func ("/lookup/genes", test_genes);
  g_test_add_func ("/lookup/refusals", test_refusals);
  return g_test_run ();
}
