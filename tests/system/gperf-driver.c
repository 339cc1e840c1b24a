/* Puts the queries of standard input to the tables that cases.h lists, and prints the answers.
 * test-gperf.py compiles it as C and as C++, with gperf's tables and with ours. */
#include "gperf-driver.h"

#include <stdlib.h>

static int n_words, n_runs, n_gaps;
static const char *last_word;

void
check (int holds)
{
  if (!holds)
    printf (" a check failed");
}

void
print_key (const char *key, size_t length)
{
  for (size_t i = 0; i < length; i++)
    printf ("%02x", (unsigned char) key[i]);
  printf (" ");
}

/* Duplicates that lie side by side make one run. */
void
walk (const char *word)
{
  if (word == NULL || *word == '\0')
    {
      n_gaps++;
      last_word = NULL;
      return;
    }
  n_words++;
  n_runs += last_word == NULL || strcmp (word, last_word) != 0;
  last_word = word;
}

void
end_walk (int must_be_dense)
{
  printf ("%d words in %d runs", n_words, n_runs);
  puts (must_be_dense && n_gaps > 0 ? ", with gaps" : "");
  n_words = n_runs = n_gaps = 0;
  last_word = NULL;
}

#if __has_include("cases.h")
#include "cases.h"

int
main (void)
{
  size_t number, length, size, last = (size_t) -1;

  while (scanf ("%zu %zu %zu:", &number, &length, &size) == 3)
    {
      /* The query fills its block, so that reading past it is caught. */
      char *block = (char *) malloc (size + (size == 0)), *query = block + (size == 0);

      if (fread (query, 1, size, stdin) != size)
        abort ();
      if (number != last)
        describers[last = number]();
      askers[number](query, length);
      free (block);
    }
  return 0;
}
#endif
