#include "formats/keys/nph-file-kinds.h"

#include <glib/gi18n-lib.h>

#define SAMPLED_BYTES 32768
/* The patterns take more than linear time in the length of a line. */
#define MAX_LINE_BYTES 400
#define MAX_STRAYS 20
#define KEYS_PER_STRAY 10
#define MAX_TRIED_SIGNS 8

#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* \x27 is an apostrophe, which a shell would need quoted. */
#define QUOTED_OR(plain) "(?|\"([^\"]*)\"|\\x27([^\\x27]*)\\x27|(" plain "))"
#define LAST_VALUE QUOTED_OR (".*?") "\\s*(?:\\s#.*)?$"
#define HUNSPELL_WORD "^([^\\s/](?:\\\\/|[^/\\t])*?)(?:/|\\t| \\w\\w:|$)"
#define TABLE_RULE " *\\|? *:?-+:? *\\|[-:| ]*$"
#define TABLE_ROW(unless) "^\\s*+\\|?+\\s*+(?!:?-+:?\\s*\\|" unless ")([^|]*[^|\\s])\\s*\\|"
#define MACRO_CALL(name) "^\\s*" name "\\s*\\(\\s*(?|\"([^\"]*)\"|([\\w.+-]+))\\s*[,)]"
#define YAML_KEY "(?:[\\w./+-]+|\"[^\"\\n]*\"|'[^'\\n]*'): +\\S.*\\n"
#define YAML_ITEM "^\\s*-\\s+" LAST_VALUE
#define YAML_OTHER "^\\s*#|^---|^\\.\\.\\.|^%"
#define C_OTHER "^\\s*(?:#|/[*/]|\\*|\\)|\\}|   \\w+ \\w)|\\*/|[;{\\\\]\\s*$"
#define XML_OTHER "^\\s*<|>\\s*$|=\""

typedef struct
{
  const char *reason;            /* takes the line of the first key */
  const char *const *clues;      /* the text holds one of these, which is quick to rule out */
  const char *const *extensions; /* nullable */
  /* Something in the text that marks the kind. A file with one of the extensions needs none, unless
   * the pattern takes words from it, as @1 and @2. */
  const char *sign;
  const char *pattern;
  const char *other; /* the lines that hold no key */
  gboolean prose;    /* with one of the extensions, any line may hold none */
  gboolean header;
  gboolean needs_both; /* an extension and the sign */
} Kind;

static const char hunspell[] =
    N_ ("This looks like a Hunspell dictionary, with words from line %u");
static const char markdown_table[] =
    N_ ("This looks like a Markdown table, with rows from line %u");
static const char markdown_list[] = N_ ("This looks like a Markdown list, with items from line %u");
static const char yaml_list[] = N_ ("This looks like a YAML list, with items from line %u");
static const char yaml_map[] = N_ ("This looks like a YAML map, with keys from line %u");
static const char toml[] = N_ ("This looks like TOML, with keys from line %u");
static const char c_enum[] = N_ ("This looks like a C enum, with names from line %u");
static const char x_macros[] = N_ ("This looks like X macros, with names from line %u");
static const char xml[] = N_ ("This looks like XML, with keys from line %u");

/* The first that fits is taken. */
static const Kind kinds[] = {
  { hunspell, WORDS ("/", "\n\t"), NULL,
    "\\A\\s*\\d+(?:[ \\t]+#.*| *)\\n(?:\\t|(?:.*\\n)*?[^\\s/]*[^\\s/\\d]/(?![a-z]{4})\\S)",
    HUNSPELL_WORD, "^[\\s/]", .header = TRUE },
  { hunspell, WORDS ("\n"), WORDS (".dic"), "\\A\\s*\\d+\\s", HUNSPELL_WORD, "^[\\s/]",
    .header = TRUE, .needs_both = TRUE },
  { markdown_table, WORDS ("|"), NULL, "\\A\\s*.*\\|.*\\n" TABLE_RULE, TABLE_ROW (""),
    "^[^|]*$|^" TABLE_RULE, .header = TRUE },
  { markdown_table, WORDS ("|"), NULL, "^ *\\|? *([^|\\n]*[^|\\s]) *\\|.*\\n" TABLE_RULE,
    TABLE_ROW ("|@1\\s*\\|"), "" },
  { yaml_list, WORDS ("- "), WORDS (".yaml", ".yml"),
    "\\A(?:#.*\\n|\\n)*+(?:---\\n|[\\w-]+:\\n *- |- [\"'])", YAML_ITEM,
    YAML_OTHER "|^[\\w-]+:\\s*$" },
  { markdown_list, WORDS ("- ", "* ", "+ ", "1. ", "1) "), WORDS (".md", ".markdown"),
    "^ *(?:[-*+]|1[.)]) +\\S",
    "^\\s*(?:[-*+]|\\d+[.)])\\s+(?:\\[[ xX]\\]\\s+)?(?|`([^`]+)`\\s*$|(.+))", "^#|^[-=]+$|:$",
    .prose = TRUE },
  { yaml_map, WORDS (": "), WORDS (".yaml", ".yml"), "^" YAML_KEY "(?:#.*\\n|\\n)*+" YAML_KEY,
    "^(?!- )" QUOTED_OR ("[^\\s#].*?") "\\s*:(?:\\s+|$)" LAST_VALUE, YAML_OTHER },
  { c_enum, WORDS ("enum"), NULL, "^[ \\t]*(?:typedef\\s+)?enum\\b[\\w\\s:]{0,200}\\{",
    "^(?:.*\\{)?\\s*(?!enum\\b)([A-Za-z_]\\w*)\\s*(?:=[^,;]*)?,?\\s*(?:\\}.*|/[*/].*)?$",
    "^(?!(?:.*\\{)?\\s*\\w+\\s*(?:=[^,]*)?,\\s*\\w+\\s*(?:[,=}]|$))" },
  { toml, WORDS ("="), WORDS (".toml"), "^\\S+ *= *[\"']|^\\S+ += +(?:[-+\\d\\[]|true|false)",
    "^\\s*" QUOTED_OR ("[\\w.-]+") "\\s*=\\s*" LAST_VALUE, "^\\s*[#\\[]" },
  { x_macros, WORDS ("("), WORDS (".def", ".inc", ".h", ".x", ".tbl"),
    "^[ \\t]*([A-Z_][A-Z\\d_]*) ?\\(.*\\n(?:.*\\n){0,8}?[ \\t]*\\1 ?\\(",
    MACRO_CALL ("[A-Z_][A-Z\\d_]*"), C_OTHER, .prose = TRUE },
  { x_macros, WORDS ("("), NULL, "^[ \\t]*(\\w+)\\(.*\\n[ \\t]*\\1\\(", MACRO_CALL ("@1"),
    C_OTHER },
  { xml, WORDS ("<"), WORDS (".xml"), "<([\\w:.-]+)\\s(?:[^<>\\n]*\\s)?(name|key)=[\"']",
    "<@1\\s(?:[^>]*\\s)?@2=(?|\"([^\"]*)\"|\\x27([^\\x27]*)\\x27)", XML_OTHER, .prose = TRUE },
  { xml, WORDS ("</"), WORDS (".xml"), "<([\\w:.-]+)(?:\\s[^<>\\n]*)?>[^<>\\n]+</\\1>",
    "<@1(?:\\s[^>]*)?>([^<]+)</", XML_OTHER, .prose = TRUE },
  { xml, WORDS ("<"), WORDS (".xml"), "<([\\w:.-]+) +([\\w:.-]+)=[\"']",
    "<@1\\s(?:[^>]*\\s)?@2=(?|\"([^\"]*)\"|\\x27([^\\x27]*)\\x27)", XML_OTHER, .prose = TRUE },
};

/* Returns (transfer full) the first lines as UTF-8, cut short, and each with a newline. */
static char *
take_sample (NphSpan text)
{
  NphSpan head = { text.start, text.start + MIN (nph_span_length (text), SAMPLED_BYTES) };
  g_autoptr (GString) sample = g_string_sized_new (nph_span_length (head) + 1);

  while (head.start < head.end)
    {
      NphSpan line = nph_span_next_line (&head);

      if (line.end == head.end && head.end < text.end)
        break;
      g_string_append_len (sample, line.start,
                           (gssize) MIN (nph_span_length (line), MAX_LINE_BYTES));
      g_string_append_c (sample, '\n');
    }
  return g_utf8_make_valid (sample->str, (gssize) sample->len);
}

static gboolean
has_clue (const Kind *kind, const char *sample)
{
  for (const char *const *clue = kind->clues; *clue != NULL; clue++)
    if (strstr (sample, *clue) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
has_extension (const Kind *kind, const char *name)
{
  const char *extension = strrchr (name, '.');
  g_autofree char *lower = extension != NULL ? g_ascii_strdown (extension, -1) : NULL;

  return lower != NULL && kind->extensions != NULL && g_strv_contains (kind->extensions, lower);
}

/* The line of the first key; or 0 if @pattern finds too few, or would lose some. */
static guint32
find_first_key (const Kind *kind, const char *pattern, const char *sample, gboolean named)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GRegex) other = g_regex_new (named && kind->prose ? "" : kind->other, 0, 0, NULL);
  guint32 number = 0, first = 0, n_keys = 0, n_strays = 0;
  gboolean skip_header = kind->header;

  for (NphSpan rest = nph_span_of (sample); regex != NULL && rest.start < rest.end;)
    {
      NphSpan line = nph_span_next_line (&rest);
      gssize length = (gssize) nph_span_length (line);
      g_autoptr (GMatchInfo) match = NULL;

      number++;
      if (nph_span_length (nph_span_trim (line)) == 0)
        continue;
      if (skip_header)
        skip_header = FALSE;
      else if (!g_regex_match_full (regex, line.start, length, 0, 0, &match, NULL))
        n_strays += !g_regex_match_full (other, line.start, length, 0, 0, NULL, NULL);
      else if (g_match_info_next (match, NULL))
        return 0;
      else if (n_keys++ == 0)
        first = number;
      if (n_strays > MAX_STRAYS)
        return 0;
    }
  return n_keys >= 2 && n_keys >= KEYS_PER_STRAY * n_strays ? first : 0;
}

/* Returns (transfer full) the pattern of @kind, with the words that its sign found. */
static char *
fill_pattern (const Kind *kind, const GMatchInfo *sign)
{
  GString *pattern = g_string_new (NULL);

  for (const char *at = kind->pattern; *at != '\0'; at++)
    if (*at == '@')
      {
        g_autofree char *word = g_match_info_fetch (sign, *++at - '0');
        g_autofree char *escaped = g_regex_escape_string (word, -1);

        g_string_append (pattern, escaped);
      }
    else
      g_string_append_c (pattern, *at);
  return g_string_free (pattern, FALSE);
}

/* Returns (transfer full) (nullable) a pattern that reads @sample as @kind. */
static char *
fit (const Kind *kind, const char *name, const char *sample, guint32 *line)
{
  gboolean named = has_extension (kind, name), takes_words = strchr (kind->pattern, '@') != NULL;
  g_autoptr (GRegex) sign = NULL;
  g_autoptr (GMatchInfo) match = NULL;

  if ((kind->needs_both && !named) || !has_clue (kind, sample))
    return NULL;
  sign = g_regex_new (named && !takes_words && !kind->needs_both ? "" : kind->sign,
                      G_REGEX_MULTILINE, 0, NULL);
  g_regex_match (sign, sample, 0, &match);
  for (guint i = 0; i < (takes_words ? MAX_TRIED_SIGNS : 1) && g_match_info_matches (match); i++)
    {
      g_autofree char *pattern = fill_pattern (kind, match);

      *line = find_first_key (kind, pattern, sample, named);
      if (*line > 0)
        return g_steal_pointer (&pattern);
      g_match_info_next (match, NULL);
    }
  return NULL;
}

gboolean
nph_file_kinds_recognise (const NphReader *reader, NphReadAdvice *advice)
{
  g_autofree char *sample = take_sample (reader->text);
  const NphReadOptions *given = reader->options;

  for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    {
      guint32 line = 0;
      g_autofree char *pattern = fit (kind, reader->name, sample, &line);
      g_autofree char *number = NULL;
      GString *reason;

      if (pattern == NULL)
        continue;
      number = g_strdup_printf ("%u", line);
      reason = g_string_new (_ (kind->reason));
      g_string_replace (reason, "%u", number, 1);
      advice->reason = g_string_free (reason, FALSE);
      advice->options = *given;
      advice->options.column = advice->options.value_column = advice->options.separator = NULL;
      advice->options.header = kind->header ? NPH_SWITCH_ON : NPH_SWITCH_AUTO;
      advice->options.match = g_intern_string (pattern);
      return TRUE;
    }
  return FALSE;
}
