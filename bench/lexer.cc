/* Times the test for a keyword as a lexer makes it: on words in their order, with a branch on each
 * answer. lookup.py and gperf.py compile this with the generated tables for one set of keys.
 *
 * Usage: lexer WORDS COUNT, where COUNT of the lines of WORDS are keywords.
 * Prints a line for each contender: its name, and its best nanoseconds a word. */
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>

#define MAX_WORDS 1000000
#define N_ROUNDS 15

#if __has_include("gperf.h")
#include "gperf.h"
#if __has_include("nph-gperf.h")
#undef stringpool
namespace ours
{
#include "nph-gperf.h"
}
#else
#include "perfect.h"
#include "probing.h"
#endif

static char text[64 * MAX_WORDS];
static const char *starts[MAX_WORDS];
static size_t lengths[MAX_WORDS], n_words;
/* A store to this cannot be made without the branch. */
static volatile size_t token;

#define LEXER(name, lookup, found)                                                                 \
  __attribute__ ((noinline)) static size_t lex_##name ()                                           \
  {                                                                                                \
    size_t count = 0;                                                                              \
                                                                                                   \
    for (size_t i = 0, end = n_words; i < end; i++)                                                \
      {                                                                                            \
        auto answer = lookup (starts[i], lengths[i]);                                              \
                                                                                                   \
        if (found)                                                                                 \
          {                                                                                        \
            token = (size_t) answer;                                                               \
            count++;                                                                               \
          }                                                                                        \
      }                                                                                            \
    return count;                                                                                  \
  }

LEXER (gperf, in_word_set, answer != nullptr)
#if __has_include("nph-gperf.h")
LEXER (ours, ours::in_word_set, answer != nullptr)
#else
LEXER (perfect, perfect_lookup, answer >= 0)
LEXER (probing, probing_lookup, answer >= 0)
#endif

static double
thread_nanoseconds ()
{
  timespec now{};

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e9 + (double) now.tv_nsec;
}

int
main (int argc, char **argv)
{
  struct
  {
    const char *name;
    size_t (*lex) ();
    double best;
  } contenders[] = {
#if __has_include("nph-gperf.h")
    { "nph-gperf", lex_ours, 1e9 },
#else
    { "perfect", lex_perfect, 1e9 },
    { "probing", lex_probing, 1e9 },
#endif
    { "gperf", lex_gperf, 1e9 },
  };
  const size_t n_contenders = sizeof contenders / sizeof contenders[0];
  FILE *file = argc == 3 ? fopen (argv[1], "r") : nullptr;

  if (file == nullptr || fread (text, 1, sizeof text - 1, file) == 0 || fclose (file) != 0)
    return 2;
  for (char *word = strtok (text, "\n"); word != nullptr && n_words < MAX_WORDS;
       word = strtok (nullptr, "\n"))
    {
      starts[n_words] = word;
      lengths[n_words++] = strlen (word);
    }
  for (int round = 0; round < N_ROUNDS; round++)
    for (size_t i = 0; i < n_contenders; i++)
      {
        double started = thread_nanoseconds ();
        size_t count = contenders[i].lex ();
        double each = (thread_nanoseconds () - started) / (double) n_words;

        if (count != strtoul (argv[2], nullptr, 10))
          return 1;
        if (each < contenders[i].best)
          contenders[i].best = each;
      }
  for (size_t i = 0; i < n_contenders; i++)
    printf ("%s %.3f\n", contenders[i].name, contenders[i].best);
  return 0;
}
#endif
