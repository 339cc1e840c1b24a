/* Times membership tests. lookup.py compiles this with the generated tables for one set of keys.
 *
 * Usage: lookup KEYS ABSENT TABLE.nph
 * Prints a line for each contender: its name, then its best nanoseconds a lookup when lookups are
 * independent, and when each waits for the last one's answer. */
#include "core/keys/nph-mix.h"

#include <absl/container/flat_hash_set.h>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cmph.h>
#include <nph/nph.h>

#include <algorithm>
#include <cstring>
#include <ctime>
#include <fstream>
#include <functional>
#include <random>

#if __has_include("table.h")
#include "perfect.h"
#include "probing.h"
#include "table.h"
#endif
#if __has_include("gperf.h")
#include "gperf.h"
#endif

namespace
{

using Word = std::string_view;

/* Far more than a branch predictor can learn. */
constexpr size_t n_queries = 500000;
constexpr int n_rounds = 9;

struct Queries
{
  std::string text;
  std::vector<const char *> starts;
  std::vector<size_t> lengths;
  std::vector<char> expected;
};

struct Contender
{
  const char *name;
  std::function<void (const Queries &, char *)> independent, dependent;
  double best[2] = { 1e9, 1e9 };
};

struct MixHash
{
  using is_avalanching = void;
  size_t
  operator() (Word word) const
  {
    return nph_mix (reinterpret_cast<const guint8 *> (word.data ()), word.size ());
  }
};

std::vector<std::string>
read_lines (const char *path)
{
  std::ifstream file (path);
  std::vector<std::string> lines;

  for (std::string line; std::getline (file, line);)
    lines.push_back (line);
  return lines;
}

/* Copies, one after another as a parser would meet them, each with a terminator. */
void
draw_queries (Queries &queries,
              const std::vector<std::string> &keys,
              const std::vector<std::string> &absent)
{
  std::mt19937 random (static_cast<unsigned> (keys.size ()));
  size_t offset = 0;

  for (size_t i = 0; i < n_queries; i++)
    {
      bool present = random () % 2 == 0;
      const std::string &word =
          present ? keys[random () % keys.size ()] : absent[random () % absent.size ()];

      queries.text.append (word.c_str (), word.size () + 1);
      queries.lengths.push_back (word.size ());
      queries.expected.push_back (static_cast<char> (present));
    }
  for (size_t length : queries.lengths)
    {
      queries.starts.push_back (queries.text.data () + offset);
      offset += length + 1;
    }
}

/* The compiler cannot know that this is 0. */
volatile size_t hidden_zero;

template <bool dependent, typename Holds>
void
answer (Holds holds, const Queries &queries, char *found)
{
  const char *const *starts = queries.starts.data ();
  const size_t *lengths = queries.lengths.data ();
  size_t zero = hidden_zero;

  for (size_t i = 0; i < n_queries; i++)
    {
      bool held = holds (Word (starts[i], lengths[i]));

      found[i] = static_cast<char> (held);
      if (dependent)
        i += zero & static_cast<size_t> (held);
    }
}

template <typename Holds>
Contender
contender (const char *name, Holds holds)
{
  return { name,
           [=] (const Queries &queries, char *found) { answer<false> (holds, queries, found); },
           [=] (const Queries &queries, char *found) { answer<true> (holds, queries, found); } };
}

Contender
batch_contender (const NphMap *map)
{
  auto answer_all = [=] (const Queries &queries, char *found) {
    constexpr size_t size = 1000;
    long indexes[size];

    for (size_t first = 0; first < n_queries; first += size)
      {
        nph_map_lookup_batch (map, &queries.starts[first], &queries.lengths[first], size, indexes);
        for (size_t i = 0; i < size; i++)
          found[first + i] = static_cast<char> (indexes[i] >= 0);
      }
  };

  return { "batch", answer_all, answer_all };
}

/* CHD gives any query a number, so the keys are kept in that order to compare with. */
class Chd
{
  std::vector<char> packed;
  std::vector<std::string> keys;

public:
  explicit Chd (std::vector<std::string> words) : keys (words.size ())
  {
    std::vector<char *> pointers (words.size ());

    std::transform (words.begin (), words.end (), pointers.begin (),
                    [] (std::string &word) { return word.data (); });
    cmph_io_adapter_t *source =
        cmph_io_vector_adapter (pointers.data (), static_cast<cmph_uint32> (words.size ()));
    cmph_config_t *config = cmph_config_new (source);
    cmph_config_set_algo (config, CMPH_CHD);
    cmph_t *hash = cmph_new (config);
    packed.resize (cmph_packed_size (hash));
    cmph_pack (hash, packed.data ());
    cmph_destroy (hash);
    cmph_config_destroy (config);
    cmph_io_vector_adapter_destroy (source);
    for (const std::string &word : words)
      keys[number (word)] = word;
  }

  size_t
  number (Word word)
  {
    return cmph_search_packed (packed.data (), word.data (),
                               static_cast<cmph_uint32> (word.size ()));
  }

  bool
  holds (Word word)
  {
    size_t at = number (word);

    return at < keys.size () && keys[at] == word;
  }
};

int
compare_with_entry (const void *word, const void *entry)
{
  return strcmp (static_cast<const char *> (word), *static_cast<const char *const *> (entry));
}

double
thread_nanoseconds ()
{
  timespec now{};

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double> (now.tv_sec) * 1e9 + static_cast<double> (now.tv_nsec);
}

/* Every pass is checked, and the first is not timed. */
void
race (std::vector<Contender> &contenders, const Queries &queries)
{
  for (int round = 0; round <= n_rounds; round++)
    for (Contender &entrant : contenders)
      for (int mode = 0; mode < 2; mode++)
        {
          std::vector<char> found (n_queries, 2);
          double started = thread_nanoseconds ();

          (mode == 0 ? entrant.independent : entrant.dependent) (queries, found.data ());
          if (round > 0)
            entrant.best[mode] =
                std::min (entrant.best[mode], (thread_nanoseconds () - started) / n_queries);
          if (found != queries.expected)
            g_error ("%s gives wrong answers", entrant.name);
        }
  for (const Contender &entrant : contenders)
    printf ("%s %.3f %.3f\n", entrant.name, entrant.best[0], entrant.best[1]);
}

}

int
main (int argc, char **argv)
{
  NphMap *map = argc == 4 ? nph_map_open (argv[3], nullptr) : nullptr;

  if (map == nullptr)
    g_error ("Usage: lookup KEYS ABSENT TABLE.nph");

  const std::vector<std::string> keys = read_lines (argv[1]);
  const boost::unordered_flat_set<Word> boost_set (keys.begin (), keys.end ());
  const boost::unordered_flat_set<Word, MixHash> boost_mix (keys.begin (), keys.end ());
  absl::flat_hash_set<absl::string_view> abseil;
  std::vector<const char *> sorted;
  Chd chd (keys);
  Queries queries;

  draw_queries (queries, keys, read_lines (argv[2]));
  for (const std::string &key : keys)
    {
      abseil.insert (key);
      sorted.push_back (key.c_str ());
    }
  std::sort (sorted.begin (), sorted.end (),
             [] (const char *a, const char *b) { return strcmp (a, b) < 0; });

  std::vector<Contender> contenders = {
#if __has_include("table.h")
    contender ("header", [] (Word word) { return table_lookup (word.data (), word.size ()) >= 0; }),
    contender ("perfect",
               [] (Word word) { return perfect_lookup (word.data (), word.size ()) >= 0; }),
    contender ("probing",
               [] (Word word) { return probing_lookup (word.data (), word.size ()) >= 0; }),
#endif
#if __has_include("gperf.h")
    contender ("gperf",
               [] (Word word) { return in_word_set (word.data (), word.size ()) != nullptr; }),
#endif
    contender ("file",
               [=] (Word word) { return nph_map_lookup (map, word.data (), word.size ()) >= 0; }),
    batch_contender (map),
    contender ("boost", [&] (Word word) { return boost_set.contains (word); }),
    contender ("boost-mix", [&] (Word word) { return boost_mix.contains (word); }),
    contender ("abseil",
               [&] (Word word) {
                 return abseil.contains (absl::string_view (word.data (), word.size ()));
               }),
    contender ("chd", [&] (Word word) { return chd.holds (word); }),
    contender ("bsearch",
               [&] (Word word) {
                 return bsearch (word.data (), sorted.data (), sorted.size (), sizeof sorted[0],
                                 compare_with_entry) != nullptr;
               }),
  };
  race (contenders, queries);
  nph_map_free (map);
}
