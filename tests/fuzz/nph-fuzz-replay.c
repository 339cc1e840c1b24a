/* Stands in for libFuzzer in ordinary builds: runs a target on each file that is named, and on
 * seeded mutations of it, in heap buffers of their exact size so that ASan sees any overrun. */
#include "fuzz/nph-fuzz.h"

#include "core/nph-bytes.h"

#define N_MUTANTS 5000

static void
mutate (GRand *rand, guint8 *bytes, gsize size)
{
  static const guint32 edges[] = { 0,          1,          2,          0x7f,      0xff,
                                   0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff };
  gsize at = (gsize) g_rand_int_range (rand, 0, (gint32) size);
  gsize from = (gsize) g_rand_int_range (rand, 0, (gint32) size);
  gsize word = at & ~(gsize) 3;
  int kind = g_rand_int_range (rand, 0, 5);

  if (kind == 0)
    bytes[at] ^= 1u << g_rand_int_range (rand, 0, 8);
  else if (kind == 1)
    memmove (bytes + at, bytes + from, MIN (16, size - MAX (at, from)));
  else if (kind == 2 && word + 4 <= size)
    nph_write_32 (bytes + word, edges[g_rand_int_range (rand, 0, G_N_ELEMENTS (edges))]);
  else if (kind == 3)
    bytes[at] += g_rand_boolean (rand) ? 1 : 255;
  else
    bytes[at] = (guint8) g_rand_int (rand);
}

static void
test_file (gconstpointer path)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autofree char *original = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &original, &size, NULL));
  LLVMFuzzerTestOneInput ((const guint8 *) original, size);
  for (guint i = 0; size > 0 && i < N_MUTANTS; i++)
    {
      gsize kept = i % 16 == 0 ? (gsize) g_rand_int_range (rand, 0, (gint32) size) + 1 : size;
      g_autofree guint8 *mutant = g_memdup2 (original, kept);

      for (guint n = 0; n <= i % 3; n++)
        mutate (rand, mutant, kept);
      LLVMFuzzerTestOneInput (mutant, kept);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (int i = 1; i < argc; i++)
    {
      g_autofree char *name = g_path_get_basename (argv[i]);
      g_autofree char *test = g_strconcat ("/fuzz/", name, NULL);

      g_test_add_data_func (test, argv[i], test_file);
    }
  return g_test_run ();
}
