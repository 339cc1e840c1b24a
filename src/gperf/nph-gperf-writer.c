#include "gperf/nph-gperf-writer.h"

#include "codegen/nph-c-text.h"
#include "codegen/nph-c89.h"
#include "codegen/nph-fast-arrays.h"

#include <stdlib.h>

/* The largest tables keep a key's index in 20 bits. */
#define MAX_KEYS 1000000
#define SEED 1

/* An entry of the word list. */
typedef struct
{
  const NphGperfKeyword *keyword;
  guint32 index; /* in the key set */
} Word;

typedef struct
{
  const NphGperfSource *source;
  const NphGperfOptions *options;
  NphTemplate *template;
  NphKeySet *keys;
  Word *words;
  guint32 n_words;
  GString *file; /* the input's name as a literal; empty for standard input */
} Writer;

static const char *
get (const Writer *self, NphGperfOption option)
{
  return nph_gperf_options_get (self->options, option);
}

static gboolean
has (const Writer *self, NphGperfOption option)
{
  return get (self, option) != NULL;
}

static gboolean
has_class (const Writer *self)
{
  return g_str_equal (get (self, NPH_GPERF_LANGUAGE), "C++");
}

static NphKey
key_of (const NphGperfKeyword *keyword)
{
  return nph_span_to_key (nph_span_of_bytes (keyword->key));
}

static gboolean
check_options (const Writer *self, GError **error)
{
  static const char *const languages[] = { "ANSI-C", "C", "C++", NULL };
  const char *language = get (self, NPH_GPERF_LANGUAGE);

  if (!g_strv_contains (languages, language))
    return nph_gperf_fail (self->options, error, 0,
                           "the language %s is not supported. Use ANSI-C, C or C++", language);
  if (self->n_words == 0)
    return nph_gperf_fail (self->options, error, 0, "there are no keywords. Put one on each line");
  if (self->n_words > MAX_KEYS)
    return nph_gperf_fail (self->options, error, 0,
                           "there are over %d keywords. Use nph for so many", MAX_KEYS);
  return TRUE;
}

static gboolean
check_keyword (const Writer *self, const NphGperfKeyword *keyword, GError **error)
{
  NphKey key = key_of (keyword);

  if (key.length > NPH_FAST_MAX_LENGTH)
    return nph_gperf_fail (self->options, error, keyword->line,
                           "the keyword is over %d bytes long. Use nph for such keys",
                           NPH_FAST_MAX_LENGTH);
  for (gsize i = 0; self->options->values[NPH_GPERF_SEVEN_BIT] != NULL && i < key.length; i++)
    if (key.data[i] > G_MAXINT8)
      return nph_gperf_fail (self->options, error, keyword->line,
                             "the keyword is not ASCII. Leave out -7 and %%7bit");
  return TRUE;
}

static int
compare_words (const void *one, const void *other)
{
  const Word *a = one, *b = other;

  if (a->index != b->index)
    return a->index < b->index ? -1 : 1;
  return a->keyword < b->keyword ? -1 : a->keyword > b->keyword;
}

/* The words keep the source's order, but that repeats follow the first of their kind. */
static gboolean
add_words (Writer *self, GError **error)
{
  for (guint32 i = 0; i < self->n_words; i++)
    {
      const NphGperfKeyword *keyword = &g_array_index (self->source->keywords, NphGperfKeyword, i);
      guint32 index;

      if (!check_keyword (self, keyword, error))
        return FALSE;
      index = nph_key_set_add (self->keys, key_of (keyword), error);
      if (index == NPH_NO_KEY)
        return FALSE;
      if (index < i && !has (self, NPH_GPERF_DUPLICATES))
        return nph_gperf_fail (self->options, error, keyword->line,
                               "the keyword repeats that of line %u. Remove it, or keep both "
                               "with -D",
                               self->words[index].keyword->line);
      self->words[i] = (Word){ keyword, index };
    }
  if (nph_key_set_get_size (self->keys) < self->n_words)
    qsort (self->words, self->n_words, sizeof *self->words, compare_words);
  return TRUE;
}

static void
append_line_mark (const Writer *self, GString *code, guint32 line)
{
  if (self->file->len > 0)
    g_string_append_printf (code, "#line %u %s\n", line, self->file->str);
}

static void
append_text (const Writer *self, GString *code, NphGperfText part)
{
  if (nph_span_length (part.text) == 0)
    return;
  append_line_mark (self, code, part.line);
  g_string_append_len (code, part.text.start, (gssize) nph_span_length (part.text));
  if (part.text.end[-1] != '\n')
    g_string_append_c (code, '\n');
}

/* What is above the keywords, from its first word that is not in a comment. */
static NphGperfText
find_struct (const GString *other)
{
  NphSpan text = { other->str, other->str + other->len };

  for (;;)
    {
      const char *end;

      text = nph_span_trim (text);
      if (nph_span_has_prefix (text, "//"))
        nph_span_next_line (&text);
      else if (nph_span_has_prefix (text, "/*") && (end = strstr (text.start + 2, "*/")) != NULL)
        text.start = end + 2;
      else
        return (NphGperfText){ text,
                               1 + nph_span_count_lines ((NphSpan){ other->str, text.start }) };
    }
}

/* Sets what the source has above its keywords, and the types that follow from it. */
static gboolean
set_declarations (const Writer *self, GError **error)
{
  NphTemplate *template = self->template;
  GString *code = nph_template_open (template, "declarations");
  const char *constant = has (self, NPH_GPERF_READONLY) ? "const " : "";
  NphGperfText type = find_struct (self->source->other);
  g_autofree char *name = NULL;

  for (guint i = 0; i < self->source->code->len; i++)
    append_text (self, code, g_array_index (self->source->code, NphGperfText, i));
  nph_template_set (template, "const", constant);
  if (!has (self, NPH_GPERF_STRUCT))
    {
      gboolean pic = has (self, NPH_GPERF_PIC);

      nph_template_set (template, "found", "const char");
      g_string_printf (nph_template_open (template, "word_type"), "%s%s%s", pic ? constant : "",
                       pic ? "int" : "const char *", !pic && *constant != '\0' ? "const" : "");
      g_string_printf (nph_template_open (template, "before_word"), "%s%s",
                       pic ? get (self, NPH_GPERF_POOL_NAME) : "", pic ? " + " : "");
      return TRUE;
    }

  name = g_strstrip (g_strndup (type.text.start, strcspn (type.text.start, "{;/\n")));
  if (*name == '\0' || *name == '#' || g_str_has_prefix (name, "typedef "))
    return nph_gperf_fail (self->options, error, *name == '\0' ? 0 : type.line,
                           "-t and %%struct-type need \"struct NAME { ... };\" above the first "
                           "%%%%. Put any other C between %%{ and %%}");
  if (!has (self, NPH_GPERF_OMIT_STRUCT))
    {
      append_text (self, code, type);
      g_string_append (code, self->source->other_ends_in_semicolon ? "" : ";\n");
    }
  g_string_printf (nph_template_open (template, "found"), "%s%s", constant, name);
  g_string_printf (nph_template_open (template, "word_type"), "%s%s", constant, name);
  nph_template_set (template, "before_word", "&");
  return TRUE;
}

static void
append_word (const Writer *self, GString *list, const NphGperfKeyword *keyword, gsize offset)
{
  gboolean has_struct = self->options->values[NPH_GPERF_STRUCT] != NULL;

  g_string_append_c (list, '\n');
  if (has_struct)
    append_line_mark (self, list, keyword->line);
  g_string_append (list, has_struct ? "    {" : "    ");
  if (self->options->values[NPH_GPERF_PIC] != NULL)
    g_string_append_printf (list, "%" G_GSIZE_FORMAT, offset);
  else
    nph_c_append_literal (list, key_of (keyword));
  if (has_struct && nph_span_length (keyword->fields) > 0)
    {
      g_string_append_c (list, ',');
      g_string_append_len (list, keyword->fields.start, (gssize) nph_span_length (keyword->fields));
      if (nph_span_find (keyword->fields, "//") != NULL)
        g_string_append (list, "\n    ");
    }
  g_string_append (list, has_struct ? "}," : ",");
}

static void
set_words (const Writer *self, const NphFastTable *table)
{
  NphTemplate *template = self->template;
  gboolean repeats = nph_key_set_get_size (self->keys) < self->n_words;
  gboolean has_pool =
      has (self, NPH_GPERF_PIC) || (table->n_genes > 0 && table->longest > NPH_FAST_SHORT_KEY);
  GString *list = nph_template_open (template, "words");
  GString *pool_type = nph_template_open (template, "pool_type");
  GString *pool = nph_template_open (template, "pool");
  NphCList places = { nph_template_open (template, "place_list") };
  NphCList lengths = { nph_template_open (template, "length_table") };
  gsize offset = 0, pool_size = 0, shortest = G_MAXSIZE;
  guint32 place = 0;

  for (guint32 i = 0; i < self->n_words; i++)
    {
      NphKey key = key_of (self->words[i].keyword);

      if (i == 0 || self->words[i].index != self->words[i - 1].index)
        {
          place = i;
          offset = pool_size;
          pool_size += key.length + 1;
          nph_c_list_add (&places, place);
        }
      /* A member for each key, since C89 allows a literal only 509 bytes. */
      if (has_pool && place == i)
        {
          g_string_append_printf (pool_type, "\n  char nph_%u[%" G_GSIZE_FORMAT "];", i,
                                  key.length + 1);
          nph_c_append_literal (g_string_append (pool, "\n  "), key);
          g_string_append_c (pool, ',');
        }
      append_word (self, list, self->words[i].keyword, offset);
      nph_c_list_add (&lengths, (gint64) key.length);
      shortest = MIN (shortest, key.length);
    }
  nph_template_set_number (template, "has_pool", has_pool);
  nph_template_set_number (template, "repeats", repeats);
  nph_template_set_number (template, "total", self->n_words);
  nph_template_set_number (template, "min_length", shortest);
  nph_template_set_number (template, "max_length", table->longest);
  nph_template_set_number (template, "max_hash", self->n_words - 1);
  nph_template_set (template, "place_type", nph_c_unsigned_type (place));
  nph_template_set (template, "length_type",
                    table->longest <= G_MAXUINT8 ? "unsigned char" : "unsigned short");
}

static void
set_options (const Writer *self)
{
  NphTemplate *template = self->template;
  gboolean global = has (self, NPH_GPERF_GLOBAL), has_enum = has (self, NPH_GPERF_ENUM);
  GString *scope = nph_template_open (template, "scope");

  if (has_class (self))
    g_string_printf (scope, "%s::", get (self, NPH_GPERF_CLASS_NAME));
  nph_template_set (template, "class_name", get (self, NPH_GPERF_CLASS_NAME));
  nph_template_set (template, "lookup_name", get (self, NPH_GPERF_LOOKUP_NAME));
  nph_template_set (template, "hash_name", get (self, NPH_GPERF_HASH_NAME));
  nph_template_set (template, "words_name", get (self, NPH_GPERF_WORDS_NAME));
  nph_template_set (template, "lengths_name", get (self, NPH_GPERF_LENGTHS_NAME));
  nph_template_set (template, "pool_name", get (self, NPH_GPERF_POOL_NAME));
  nph_template_set (template, "constants", get (self, NPH_GPERF_CONSTANTS_PREFIX));
  nph_template_set_number (template, "class", has_class (self));
  nph_template_set_number (template, "global", global);
  nph_template_set_number (template, "macros", !has_enum);
  nph_template_set_number (template, "global_enum", has_enum && global);
  nph_template_set_number (template, "local_enum", has_enum && !global);
  nph_template_set_number (template, "includes", has (self, NPH_GPERF_INCLUDES));
  nph_template_set_number (template, "pic", has (self, NPH_GPERF_PIC));
  nph_template_set_number (template, "lengths", has (self, NPH_GPERF_LENGTHS));
  nph_template_set_number (template, "terminated",
                           !has (self, NPH_GPERF_LENGTHS) && !has (self, NPH_GPERF_STRNCMP));
}

/* Callers branch on the answer, so it pays to know most misses early. The scheme "sample" has a
 * filter of its own, and the keys of "fold" are so many that most words would pass. */
static void
set_filter (const Writer *self, const NphFastTable *table)
{
  /* There is room for any two bytes, since to wrap around would delay the answer. */
  guint32 size = table->scheme == NPH_FAST_MULTIPLY ? table->n_slots + G_MAXUINT8 * (8 + 1) : 0;
  guint case_bit = has (self, NPH_GPERF_IGNORE_CASE) ? 'a' - 'A' : 0;
  g_autofree guint32 *filter = g_new0 (guint32, size);

  for (guint32 i = 0; size > 0 && i < nph_key_set_get_size (self->keys); i++)
    {
      NphKey key = nph_key_set_get (self->keys, i);
      const guint8 *bytes = key.data;
      gsize length = key.length, first, middle;

      if (length == 0)
        continue;
      first = bytes[0] | case_bit;
      middle = bytes[length >> 1] | case_bit;
      filter[length * 181 % table->n_slots + first * 8 + middle] |=
          1u << (bytes[length >> 2] + bytes[length - 1] * 2u) % 32;
    }
  nph_fast_set_masks (self->template, "filter_list", filter, size);
  nph_template_set_number (self->template, "filter", size);
  nph_template_set_number (self->template, "case_bit", case_bit);
  nph_template_set_number (self->template, "screened", table->scheme != NPH_FAST_FOLD);
}

/* Sets the lookup of nph's own headers, which gives a key's index. */
static void
set_table (const Writer *self, const NphFastTable *table, const char *prefix)
{
  NphTemplate *template = self->template;
  guint32 n_keys = nph_key_set_get_size (self->keys);
  g_autoptr (GString) code = NULL;

  nph_fast_set_slot_function (template, table);
  nph_fast_set_arrays (template, table);
  set_filter (self, table);
  nph_template_set_number (template, "accessors", FALSE);
  nph_template_set_number (template, "keys", n_keys);
  nph_template_set_number (template, "ignore_case", has (self, NPH_GPERF_IGNORE_CASE));
  nph_template_set (template, "linkage", "static inline");
  code = nph_template_expand (template, "fast");
  nph_c89_append (nph_template_open (template, "table"), code->str, prefix);
  if (n_keys < self->n_words)
    g_string_printf (nph_template_open (template, "place"), "%s_nph_places[nph_index]", prefix);
  else
    nph_template_set (template, "place", "nph_index");
}

/* Returns (transfer full) the start of private names. Tables that share a file already differ in
 * the name of their hash function, or of their class. */
static char *
make_prefix (const Writer *self)
{
  const char *name = get (self, has_class (self) ? NPH_GPERF_CLASS_NAME : NPH_GPERF_HASH_NAME);

  return g_strcanon (g_strconcat ("nph_", name, NULL), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS,
                     '_');
}

/* Unlike nph_c_append_literal(), in one piece, as #line needs. */
static void
quote_file_name (GString *literal, const char *name)
{
  g_autofree char *escaped = g_strescape (name, NULL);

  g_string_printf (literal, "\"%s\"", escaped);
  g_string_replace (literal, "?", "\\?", 0);
}

GBytes *
nph_gperf_write (const NphGperfSource *source, const NphGperfOptions *options, GError **error)
{
  Writer self = { source, options, .n_words = source->keywords->len };
  g_autofree char *prefix = make_prefix (&self);
  g_autoptr (NphTemplate) template = nph_template_new (prefix);
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_TEXT, has (&self, NPH_GPERF_IGNORE_CASE));
  g_autofree Word *words = g_new0 (Word, self.n_words);
  g_autoptr (GString) file = g_string_new (NULL);
  g_autoptr (NphFastTable) table = NULL;
  GString *code;

  self = (Writer){ source, options, template, keys, words, self.n_words, file };
  if (options->input != NULL)
    quote_file_name (file, options->input);
  if (!check_options (&self, error) || !set_declarations (&self, error) ||
      !add_words (&self, error))
    return NULL;
  table = nph_fast_table_new_forced (keys, SEED);
  if (table == NULL)
    {
      nph_gperf_fail (options, error, 0, "no perfect table was found. Use nph for these keys");
      return NULL;
    }

  set_table (&self, table, prefix);
  set_words (&self, table);
  set_options (&self);
  code = nph_template_expand (template, "gperf");
  append_text (&self, code, source->functions);
  return g_string_free_to_bytes (code);
}
