#include "formats/keys/nph-json-walk.h"

#include <glib/gi18n-lib.h>
#include <yajl/yajl_parse.h>

typedef struct
{
  NphReader *reader;
  NphJsonVisitor visit;
  gpointer data;
  yajl_handle parser;
  gboolean finishing; /* yajl's offsets are no longer in the text */
  const char *counted;
  guint32 line;
  guint depth;
  GString *name;
  gboolean has_name;

  gboolean is_lines;
  guint n_tops;
  guint32 top_start, top_end; /* the lines of the latest value at the top */
  NphJsonKind top;
} Walk;

static guint32
current_line (Walk *walk)
{
  NphSpan text = walk->reader->text;
  const char *at = walk->finishing ? nph_span_trim (text).end
                                   : text.start + MIN (yajl_get_bytes_consumed (walk->parser),
                                                       nph_span_length (text));

  if (at > walk->counted)
    {
      walk->line += nph_span_count_lines ((NphSpan){ walk->counted, at });
      walk->counted = at;
    }
  return walk->line;
}

static gboolean
fail_line (Walk *walk, guint32 number)
{
  NphSpan rest = walk->reader->text, line = rest;
  g_autofree char *shown = NULL;

  for (guint32 i = 0; i < number && rest.start < rest.end; i++)
    line = nph_span_next_line (&rest);
  shown = nph_span_quote (nph_span_trim (line));
  return nph_reader_blame (walk->reader, "format", number,
                           _ ("“%s” is not valid JSON Lines, which has one whole value a line and "
                              "no comments. Put text in double quotes; for one key a line, use %s "
                              "lines"),
                           shown, nph_option_name ("format"));
}

/* yajl needs nothing between two values, so it takes 02134 for 0 and 2134. */
static gboolean
check_top (Walk *walk, NphJsonKind kind, guint32 line)
{
  if (kind == NPH_JSON_CLOSE)
    {
      walk->top_end = line;
      return !walk->is_lines || walk->n_tops == 1 || line == walk->top_start ||
             fail_line (walk, walk->top_start);
    }
  if (line == walk->top_end &&
      (walk->is_lines || kind < NPH_JSON_LIST || walk->top < NPH_JSON_LIST))
    return fail_line (walk, line);
  if (walk->is_lines && walk->top_end != walk->top_start)
    return nph_reader_fail (walk->reader, walk->top_start,
                            _ ("this value takes several lines, and JSON Lines has one a line. "
                               "Join them, or give the file the extension .json"));
  walk->n_tops++;
  walk->top = kind;
  walk->top_start = walk->top_end = line;
  return TRUE;
}

static int
emit (Walk *walk, NphJsonKind kind, NphSpan text)
{
  NphJsonValue value = { kind,           walk->depth,
                         walk->has_name, { walk->name->str, walk->name->str + walk->name->len },
                         text,           current_line (walk) };

  walk->has_name = FALSE;
  if (walk->depth == 0 && !walk->reader->options->old_rules && !check_top (walk, kind, value.line))
    return FALSE;
  return nph_reader_goes_on (walk->reader) && walk->visit (&value, walk->data);
}

static int
on_null (void *walk)
{
  return emit (walk, NPH_JSON_NULL, nph_span_of (""));
}

static int
on_boolean (void *walk, int value)
{
  return emit (walk, NPH_JSON_SCALAR, nph_span_of (value ? "true" : "false"));
}

static int
on_number (void *walk, const char *text, size_t length)
{
  return emit (walk, NPH_JSON_SCALAR, (NphSpan){ text, text + length });
}

static int
on_string (void *walk, const unsigned char *text, size_t length)
{
  return on_number (walk, (const char *) text, length);
}

static int
on_name (void *data, const unsigned char *text, size_t length)
{
  Walk *walk = data;

  g_string_append_len (g_string_truncate (walk->name, 0), (const char *) text, (gssize) length);
  walk->has_name = TRUE;
  current_line (walk);
  return TRUE;
}

static int
open_container (Walk *walk, NphJsonKind kind)
{
  if (walk->depth == NPH_JSON_MAX_DEPTH)
    return nph_reader_fail (
        walk->reader, current_line (walk),
        _ ("the JSON is nested deeper than the limit of %d levels. Write the keys as a flat list"),
        NPH_JSON_MAX_DEPTH);
  if (!emit (walk, kind, nph_span_of ("")))
    return FALSE;
  walk->depth++;
  return TRUE;
}

static int
on_object (void *walk)
{
  return open_container (walk, NPH_JSON_OBJECT);
}

static int
on_list (void *walk)
{
  return open_container (walk, NPH_JSON_LIST);
}

static int
on_close (void *data)
{
  Walk *walk = data;

  walk->depth--;
  return emit (walk, NPH_JSON_CLOSE, nph_span_of (""));
}

/* 1 if @at starts the escape of a high surrogate, 2 for a low one, or else 0. */
static int
surrogate_at (const char *at, const char *end)
{
  if (end - at < 6 || at[0] != '\\' || at[1] != 'u' || g_ascii_tolower (at[2]) != 'd' ||
      g_ascii_xdigit_value (at[3]) < 8)
    return 0;
  return g_ascii_xdigit_value (at[3]) < 12 ? 1 : 2;
}

/* yajl would turn half a pair into a question mark, or join it to the next escape. */
static gboolean
check_surrogates (NphReader *reader)
{
  NphSpan text = reader->text;

  for (const char *at = text.start;
       text.end - at >= 2 && (at = memchr (at, '\\', (gsize) (text.end - at - 1))) != NULL;)
    {
      int half = surrogate_at (at, text.end);

      if (half == 2 || (half == 1 && surrogate_at (at + 6, text.end) != 2))
        {
          g_autofree char *escape = nph_span_quote ((NphSpan){ at, at + 6 });

          return nph_reader_fail (
              reader, 1 + nph_span_count_lines ((NphSpan){ text.start, at }),
              _ ("“%s” is half of a surrogate pair, which is no character. Complete or remove it"),
              escape);
        }
      at += half == 1 ? 12 : 2;
    }
  return TRUE;
}

/* The usual slips, known by what follows the last good token; or NULL. */
static const char *
explain_slip (NphSpan rest)
{
  static const char *const words[] = { "NaN",  "Infinity", "-Infinity", "undefined",
                                       "None", "True",     "False" };
  gboolean after_comma;

  rest = nph_span_trim (rest);
  after_comma = nph_span_has_prefix (rest, ",");
  rest.start += after_comma || nph_span_has_prefix (rest, ":");
  rest = nph_span_trim (rest);
  if (after_comma && (nph_span_has_prefix (rest, "]") || nph_span_has_prefix (rest, "}")))
    return _ ("JSON allows no trailing comma before a closing bracket. Remove it");
  if (nph_span_has_prefix (rest, "'") || nph_span_has_prefix (rest, "“"))
    return _ ("JSON allows no single or curly quotes around text. Use straight double quotes");
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (nph_span_has_prefix (rest, words[i]))
      return _ ("JSON has no NaN, Infinity, undefined, None, True or False. Write null, true or "
                "false, or put the word in quotes");
  return NULL;
}

static void
fail_syntax (Walk *walk)
{
  unsigned char *cause = yajl_get_error (walk->parser, FALSE, NULL, 0);
  const char *slip = explain_slip ((NphSpan){ walk->counted, walk->reader->text.end });
  const char *colon = strstr ((char *) cause, ": ");
  g_autofree char *plain = g_strchomp (g_strdup (colon != NULL ? colon + 2 : (char *) cause));

  yajl_free_error (walk->parser, cause);
  if (slip != NULL)
    nph_reader_fail (walk->reader, current_line (walk), "%s", slip);
  else if (walk->is_lines && walk->depth == 0)
    fail_line (walk, current_line (walk));
  else if (walk->is_lines && (walk->n_tops > 1 || walk->top == NPH_JSON_OBJECT))
    fail_line (walk, walk->top_start);
  else
    nph_reader_blame (walk->reader, "format", current_line (walk),
                      _ ("this is not valid JSON (%s). Look for a missing quote or bracket, or a "
                         "comma too many; for one key a line, use %s lines"),
                      plain, nph_option_name ("format"));
}

/* After the last value, yajl passes over a comment that never ends. */
static void
check_last_comment (Walk *walk)
{
  NphSpan text = walk->reader->text, rest = { walk->counted, text.end };

  for (rest = nph_span_trim (rest); rest.start < rest.end; rest = nph_span_trim (rest))
    if (nph_span_has_prefix (rest, "/*"))
      {
        const char *end = nph_span_find ((NphSpan){ rest.start + 2, rest.end }, "*/");

        if (end == NULL)
          {
            nph_reader_fail (walk->reader,
                             1 + nph_span_count_lines ((NphSpan){ text.start, rest.start }),
                             _ ("the comment is never closed. End it with */"));
            return;
          }
        rest.start = end + 2;
      }
    else
      nph_span_next_line (&rest);
}

gboolean
nph_json_is_named_lines (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  return g_str_has_suffix (lower, ".jsonl") || g_str_has_suffix (lower, ".ndjson");
}

/* Under any name, only JSON Lines starts with a string or a number. */
static gboolean
is_lines (const NphReader *reader)
{
  NphSpan text = nph_span_trim (reader->text);

  return !reader->options->old_rules &&
         (nph_json_is_named_lines (reader->name) ||
          (text.start < text.end &&
           (*text.start == '"' || *text.start == '-' || g_ascii_isdigit (*text.start))));
}

gboolean
nph_json_walk (NphReader *reader, NphJsonVisitor visit, gpointer data)
{
  g_return_val_if_fail (reader != NULL && visit != NULL, FALSE);

  static const yajl_callbacks callbacks = { on_null,   on_boolean, NULL,      NULL,
                                            on_number, on_string,  on_object, on_name,
                                            on_close,  on_list,    on_close };
  g_autoptr (GString) name = g_string_new (NULL);
  Walk walk = { reader, visit, data, .counted = reader->text.start, .line = 1, .name = name };
  yajl_status status;

  if (!check_surrogates (reader))
    return FALSE;

  walk.is_lines = is_lines (reader);
  walk.parser = yajl_alloc (&callbacks, NULL, &walk);
  yajl_config (walk.parser, yajl_allow_multiple_values, 1);
  yajl_config (walk.parser, yajl_allow_comments, !walk.is_lines);
  status = yajl_parse (walk.parser, (const unsigned char *) reader->text.start,
                       nph_span_length (reader->text));
  if (status == yajl_status_ok)
    {
      walk.finishing = TRUE;
      /* After a whole value yajl would pass over a string that the file cuts off, unless a line
       * break in it is an error first. */
      status = yajl_parse (walk.parser, (const unsigned char *) "\n", 1);
    }
  if (status == yajl_status_ok)
    status = yajl_complete_parse (walk.parser);
  if (status == yajl_status_error)
    fail_syntax (&walk);
  else if (status == yajl_status_ok && !reader->options->old_rules)
    check_last_comment (&walk);
  yajl_free (walk.parser);
  return reader->error == NULL;
}
