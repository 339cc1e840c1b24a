#include "learn/stepper/nph-scheme.h"

#include <glib/gi18n-lib.h>

#define LINE(role, indent, text)                                                                   \
  {                                                                                                \
    NPH_LINE_##role, indent, text                                                                  \
  }

/* Translators: this and the lines like it are pseudocode. Keep the formulas and the names in them.
 */
#define HASH_START LINE (HASH, 0, N_ ("start = h1 mod N"))
#define HASH_STEP LINE (HASH, 0, N_ ("start = h1 mod N; step = h2 mod N"))
#define HASH_K LINE (HASH, 0, N_ ("start = (h1 ⊕ k) mod N; step = (h2 ⊕ k) mod N"))
#define EACH_ATTEMPT LINE (LOOP, 0, N_ ("for i = 0, 1, 2, …"))
#define LOOK_LINEAR LINE (LOOK, 1, N_ ("slot = (start + i) mod N"))
#define LOOK_QUADRATIC LINE (LOOK, 1, N_ ("slot = (start + i²) mod N"))
#define LOOK_DOUBLE LINE (LOOK, 1, N_ ("slot = (start + i × step) mod N"))
#define IF_MATCH LINE (MATCH, 1, N_ ("if it holds the key: found"))
#define IF_EMPTY_ABSENT LINE (EMPTY, 1, N_ ("if it is empty: absent"))
#define IF_EMPTY_PLACE LINE (PLACE, 1, N_ ("if it is empty: put the key in"))
#define IF_MATCH_REMOVE LINE (REMOVE, 1, N_ ("if it holds the key: take the key out"))
#define OTHERWISE LINE (NEXT, 1, N_ ("otherwise go on"))
#define GIVE_UP LINE (END, 0, N_ ("when the slots repeat: give up"))

#define CODE(...) ((const NphCodeLine[]){ __VA_ARGS__, { 0 } })
#define OPEN_LOOKUP(hash, look)                                                                    \
  CODE (HASH_##hash, EACH_ATTEMPT, LOOK_##look, IF_MATCH, IF_EMPTY_ABSENT, OTHERWISE, GIVE_UP)
#define OPEN_REMOVE(hash, look)                                                                    \
  CODE (HASH_##hash, EACH_ATTEMPT, LOOK_##look, IF_MATCH_REMOVE, IF_EMPTY_ABSENT, OTHERWISE,       \
        GIVE_UP)
#define OPEN_CODE(hash, look)                                                                      \
  {                                                                                                \
    CODE (HASH_##hash, EACH_ATTEMPT, LOOK_##look, IF_MATCH, IF_EMPTY_PLACE, OTHERWISE, GIVE_UP),   \
        OPEN_LOOKUP (hash, look), OPEN_REMOVE (hash, look), REHASH                                 \
  }

#define REHASH                                                                                     \
  CODE (LINE (HASH, 0, N_ ("make an empty table of the new size")),                                \
        LINE (LOOP, 0, N_ ("for each key, in the order of the old slots")),                        \
        LINE (PLACE, 1, N_ ("insert it, with the new N")))

#define HASH_BOTH LINE (HASH, 0, N_ ("the key’s slots are h1 mod N and h2 mod N"))
#define LOOK_BOTH LINE (LOOK, 0, N_ ("for its slot in each of the two tables"))
#define IN_NEITHER LINE (EMPTY, 0, N_ ("if it is in neither: absent"))

#define EACH_IN_LIST LINE (LOOP, 0, N_ ("for each entry in the list at start"))
#define LIST_END LINE (EMPTY, 0, N_ ("at the list’s end: absent"))

#define WHOLE_RANGE                                                                                \
  LINE (HASH, 0, N_ ("low = 0; high = n − 1")), LINE (LOOP, 0, N_ ("while low ≤ high")),           \
      LINE (LOOK, 1, N_ ("slot = (low + high) / 2")), IF_MATCH,                                    \
      LINE (NEXT, 1, N_ ("otherwise keep the half that could hold the key"))

const NphSchemeSpec nph_schemes[NPH_N_SCHEMES] = {
  { "chaining", N_("Chaining"), .has_lists = TRUE, .code = {
      CODE (HASH_START, EACH_IN_LIST, IF_MATCH, OTHERWISE, LINE (PLACE, 0, N_("add the key to the list"))),
      CODE (HASH_START, EACH_IN_LIST, IF_MATCH, OTHERWISE, LIST_END),
      CODE (HASH_START, EACH_IN_LIST, IF_MATCH_REMOVE, OTHERWISE, LIST_END), REHASH, } },
  { "linear-probing", N_("Linear probing"), .code = OPEN_CODE (START, LINEAR) },
  { "quadratic-probing", N_("Quadratic probing"), .code = OPEN_CODE (START, QUADRATIC) },
  { "double-hashing", N_("Double hashing"), .has_step = TRUE, .code = OPEN_CODE (STEP, DOUBLE) },
  { "near-perfect", N_("Double hashing with k"), TRUE, TRUE, .code = OPEN_CODE (K, DOUBLE) },
  { "robin-hood", "Robin Hood", TRUE, TRUE, .code = {
      CODE (HASH_K, EACH_ATTEMPT, LOOK_DOUBLE, IF_EMPTY_PLACE, LINE (MOVE, 1, N_("if its key has probed less: swap, and go on with that key")), OTHERWISE, GIVE_UP),
      OPEN_LOOKUP (K, DOUBLE), OPEN_REMOVE (K, DOUBLE), REHASH, } },
  { "brent", "Brent", TRUE, TRUE, .code = {
      CODE (HASH_K, LINE (NEXT, 0, N_("probe as far as the first empty slot")), LINE (LOOP, 0, N_("for each key on the way")),
            LINE (LOOK, 1, N_("see how far it would have to move")), LINE (MOVE, 0, N_("if a move saves probes: make the best one")),
            LINE (PLACE, 0, N_("put the key in")), GIVE_UP),
      OPEN_LOOKUP (K, DOUBLE), NULL, REHASH, } },
  { "optimal", N_("Optimal placement"), TRUE, TRUE, .code = {
      CODE (HASH_K, LINE (NEXT, 0, N_("look at the key’s first d slots")), LINE (LOOP, 0, N_("find the moves that make room for the fewest probes")),
            LINE (MOVE, 1, N_("move each key to another of its d slots")), LINE (PLACE, 0, N_("put the key in")), LINE (END, 0, N_("if no moves make room: give up"))),
      OPEN_LOOKUP (K, DOUBLE), } },
  { "fks", N_("FKS perfect hashing"), .has_lists = TRUE, .code = {
      CODE (HASH_START, LINE (LOOK, 0, N_("for the c keys at start, make a table of c² slots")), LINE (LOOP, 0, N_("for multipliers m in turn")),
            LINE (NEXT, 1, N_("if two keys share (m × h2 mod p) mod c²: go on")), LINE (PLACE, 1, N_("otherwise put each key there")), LINE (END, 0, N_("if no m parts them: give up"))),
      CODE (HASH_START, LINE (LOOK, 0, N_("read m and c² at start")), LINE (LOOP, 0, N_("slot = (m × h2 mod p) mod c²")), IF_MATCH, LINE (EMPTY, 1, N_("otherwise: absent"))), } },
  { "binary-search", N_("Binary search"), .code = {
      CODE (WHOLE_RANGE, LINE (MOVE, 0, N_("move the keys from low on up by one")), LINE (PLACE, 0, N_("put the key in")), LINE (END, 0, N_("if there is no room: give up"))),
      CODE (WHOLE_RANGE, LINE (EMPTY, 0, N_("nothing is left: absent"))), } },
  { "cuckoo", N_("Cuckoo hashing"), .code = {
      CODE (HASH_BOTH, LOOK_BOTH, IF_MATCH, LINE (LOOP, 0, N_("for the first table, the second, the first, …")),
            LINE (PLACE, 1, N_("if the key’s slot is empty: put the key in")), LINE (MOVE, 1, N_("otherwise evict its key, and go on with that key")),
            LINE (END, 0, N_("when the evictions repeat: undo them, and give up"))),
      CODE (HASH_BOTH, LOOK_BOTH, IF_MATCH, IN_NEITHER),
      CODE (HASH_BOTH, LOOK_BOTH, IF_MATCH_REMOVE, IN_NEITHER), REHASH, } },
};

const char *const nph_operation_names[] = { "insert", "search", "remove", "resize", NULL };
const char *const nph_part_names[] = { "h1", "h2", "offset", NULL };

gboolean
nph_scheme_takes (NphScheme scheme, NphPart part)
{
  g_return_val_if_fail (scheme < NPH_N_SCHEMES, FALSE);

  if (part == NPH_PART_H1)
    return scheme != NPH_SCHEME_BINARY;
  if (part == NPH_PART_H2)
    return nph_schemes[scheme].has_step || scheme == NPH_SCHEME_CUCKOO;
  return scheme == NPH_SCHEME_LINEAR || scheme == NPH_SCHEME_QUADRATIC;
}
