/* The syntax of a lesson: sections, lines and languages. */
#include "learn/lessons/nph-lesson.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *const lesson_names[] = { "version", "title", "summary", NULL };
static const char *const prose_names[] = { "title",  "summary", "text",    "formula", "question",
                                           "choice", "reason",  "reading", NULL };
static const char *const repeatable_names[] = { "text",   "formula", "choice", "reason",
                                                "check",  "try",     "insert", "search",
                                                "remove", "entrant", NULL };

typedef struct
{
  guint line;
  GPtrArray *lines;
} Section;

gboolean
nph_lesson_fail (const NphLesson *self, guint line, GError **error, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT, _ ("%s: line %u: %s"), self->name, line, cause);
  return FALSE;
}

GStrv
nph_lesson_split (const char *text)
{
  g_auto (GStrv) parts = g_strsplit_set (text, " \t", -1);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (char **part = parts; *part != NULL; part++)
    if (**part != '\0')
      g_strv_builder_add (words, *part);
  return g_strv_builder_end (words);
}

gboolean
nph_lesson_read_number (const char *text, double *number)
{
  g_autofree char *plain = g_strdelimit (g_strstrip (g_strdup (text)), ",", '.');
  char *end;

  *number = g_ascii_strtod (plain, &end);
  return end != plain && *end == '\0' && isfinite (*number);
}

static void
free_line (gpointer data)
{
  NphLessonLine *line = data;

  g_free (line->name);
  g_free (line->language);
  g_free (line->value);
  g_free (line);
}

static void
clear_section (gpointer data)
{
  g_clear_pointer (&((Section *) data)->lines, g_ptr_array_unref);
}

static const NphLessonLine *
find_line (const GPtrArray *lines, const char *name, const char *language)
{
  for (guint i = 0; i < lines->len; i++)
    {
      const NphLessonLine *line = lines->pdata[i];

      if (g_str_equal (line->name, name) && g_strcmp0 (line->language, language) == 0)
        return line;
    }
  return NULL;
}

const NphLessonLine *
nph_lesson_page_find (const NphLessonPage *self, const char *name)
{
  return find_line (self->lines, name, NULL);
}

static gboolean
add_line (NphLesson *self, GPtrArray *lines, guint number, const char *text, GError **error)
{
  const char *equals = strchr (text, '=');
  const NphLessonLine *first;
  NphLessonLine *line;
  char *bracket;

  if (equals == NULL)
    return nph_lesson_fail (
        self, number, error,
        _ ("Write “name = value”, or indent this line if it continues the one above."));

  line = g_new0 (NphLessonLine, 1);
  line->number = number;
  line->name = g_strstrip (g_strndup (text, equals - text));
  line->value = g_strstrip (g_strdup (equals + 1));
  g_ptr_array_add (lines, line);

  bracket = strchr (line->name, '[');
  if (bracket != NULL && g_str_has_suffix (bracket, "]"))
    {
      line->language = g_strndup (bracket + 1, strlen (bracket) - 2);
      *bracket = '\0';
      if (!g_strv_contains (prose_names, line->name))
        return nph_lesson_fail (self, number, error,
                                _ ("“%s” is the same in every language. Remove the brackets."),
                                line->name);
    }
  first = find_line (lines, line->name, line->language);
  if (first != line && !g_strv_contains (repeatable_names, line->name))
    return nph_lesson_fail (self, number, error,
                            _ ("“%s” is on line %u already. Remove one, or start a new [Page]."),
                            line->name, first->number);
  return TRUE;
}

static gboolean
read_line (NphLesson *self, GArray *sections, guint number, char *text, GError **error)
{
  gboolean indented = *text == ' ' || *text == '\t';
  GPtrArray *lines =
      sections->len > 0 ? g_array_index (sections, Section, sections->len - 1).lines : NULL;

  g_strstrip (text);
  if (*text == '\0' || (*text == '#' && !indented))
    return TRUE;
  if (g_str_equal (text, lines == NULL ? "[Lesson]" : "[Page]"))
    {
      Section section = { number, g_ptr_array_new_with_free_func (free_line) };

      g_array_append_val (sections, section);
      return TRUE;
    }
  if (lines == NULL)
    return nph_lesson_fail (self, number, error, _ ("Begin the lesson with the line “[Lesson]”."));
  if (indented && lines->len > 0)
    {
      NphLessonLine *last = lines->pdata[lines->len - 1];
      g_autofree char *before = last->value;

      last->value = g_strstrip (g_strconcat (before, " ", text, NULL));
      return TRUE;
    }
  if (*text == '[')
    return nph_lesson_fail (self, number, error,
                            _ ("Every section after the first is a page. Write “[Page]”."));
  return add_line (self, lines, number, text, error);
}

static guint
count_lines (const GPtrArray *lines, const char *name, const char *language)
{
  guint count = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      const NphLessonLine *line = lines->pdata[i];

      count += g_str_equal (line->name, name) && g_strcmp0 (line->language, language) == 0;
    }
  return count;
}

static gboolean
check_lines (NphLesson *self, const GPtrArray *lines, GError **error)
{
  for (guint i = 0; i < lines->len; i++)
    {
      const NphLessonLine *line = lines->pdata[i];

      if (*line->value == '\0')
        return nph_lesson_fail (self, line->number, error, _ ("Give “%s” a value, or remove it."),
                                line->name);
      if (line->language != NULL &&
          count_lines (lines, line->name, line->language) != count_lines (lines, line->name, NULL))
        return nph_lesson_fail (self, line->number, error,
                                _ ("Write one “%s[%s]” for each “%s” of this section."), line->name,
                                line->language, line->name);
    }
  return TRUE;
}

/* Gives each line the value of its translation, in order, and drops the translations. */
static void
translate (GPtrArray *lines, const char *const *languages)
{
  for (guint i = 0; languages != NULL && i < lines->len; i++)
    {
      NphLessonLine *line = lines->pdata[i];
      const NphLessonLine *other = NULL;
      guint index;

      for (guint j = 0; line->language == NULL && other == NULL && languages[j] != NULL; j++)
        other = find_line (lines, line->name, languages[j]);
      if (other == NULL || !g_ptr_array_find (lines, other, &index))
        continue;
      g_free (line->value);
      line->value = g_strdup (other->value);
      line->number = other->number;
      g_ptr_array_remove_index (lines, index);
      i -= index < i;
    }
  for (guint i = lines->len; i-- > 0;)
    if (((NphLessonLine *) lines->pdata[i])->language != NULL)
      g_ptr_array_remove_index (lines, i);
}

static gboolean
check_version (NphLesson *self, const Section *head, GError **error)
{
  const NphLessonLine *version = find_line (head->lines, "version", NULL);

  if (version == NULL)
    return nph_lesson_fail (self, head->line, error, _ ("Add “%s” to this section."),
                            "version = " G_STRINGIFY (NPH_LESSON_VERSION));
  if (!g_str_equal (version->value, G_STRINGIFY (NPH_LESSON_VERSION)))
    return nph_lesson_fail (self, version->number, error,
                            _ ("This app reads lessons of version %d, not “%s”. Update the app."),
                            NPH_LESSON_VERSION, version->value);
  return TRUE;
}

static gboolean
read_head (NphLesson *self, const Section *head, GError **error)
{
  const NphLessonLine *title = find_line (head->lines, "title", NULL);
  const NphLessonLine *summary = find_line (head->lines, "summary", NULL);

  for (guint i = 0; i < head->lines->len; i++)
    {
      const NphLessonLine *line = head->lines->pdata[i];

      if (!g_strv_contains (lesson_names, line->name))
        return nph_lesson_fail (
            self, line->number, error,
            _ ("[Lesson] takes version, title and summary. Move “%s” to a [Page]."), line->name);
    }
  if (title == NULL)
    return nph_lesson_fail (self, head->line, error, _ ("Add “%s” to this section."), "title = …");
  self->title = g_strdup (title->value);
  self->summary = g_strdup (summary != NULL ? summary->value : "");
  return TRUE;
}

static gboolean
read_sections (NphLesson *self, GArray *sections, const char *text, gsize length, GError **error)
{
  g_autofree char *copy = NULL;
  g_auto (GStrv) lines = NULL;
  const char *end;

  if (length > NPH_LESSON_MAX_BYTES)
    return nph_lesson_fail (self, 1, error,
                            _ ("This is too long for a lesson. Keep it under a megabyte."));
  if (!g_utf8_validate_len (text, length, &end))
    {
      guint number = 1;

      for (const char *c = text; c < end; c++)
        number += *c == '\n';
      return nph_lesson_fail (self, number, error, _ ("Save the lesson as plain text in UTF-8."));
    }
  copy = g_strndup (text, length);
  lines = g_strsplit (g_str_has_prefix (copy, "\xef\xbb\xbf") ? copy + 3 : copy, "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++)
    if (!read_line (self, sections, i + 1, lines[i], error))
      return FALSE;
  if (sections->len == 0)
    return nph_lesson_fail (self, 1, error, _ ("Begin the lesson with the line “[Lesson]”."));
  return TRUE;
}

NphLesson *
nph_lesson_parse (
    const char *name, const char *text, gsize length, const char *const *languages, GError **error)
{
  g_autoptr (NphLesson) self = g_new0 (NphLesson, 1);
  g_autoptr (GArray) sections = g_array_new (FALSE, FALSE, sizeof (Section));

  self->name = g_strdup (name);
  g_array_set_clear_func (sections, clear_section);
  if (!read_sections (self, sections, text, length, error) ||
      !check_version (self, &g_array_index (sections, Section, 0), error))
    return NULL;

  self->pages = g_new0 (NphLessonPage, sections->len);
  for (guint i = 0; i < sections->len; i++)
    {
      Section *section = &g_array_index (sections, Section, i);

      if (!check_lines (self, section->lines, error))
        return NULL;
      translate (section->lines, languages);
      if (i > 0)
        self->pages[self->n_pages++] =
            (NphLessonPage){ section->line, g_steal_pointer (&section->lines) };
      if (i == 0 ? !read_head (self, section, error)
                 : !nph_lesson_page_read (self, &self->pages[i - 1], error))
        return NULL;
    }
  if (self->n_pages > 0)
    return g_steal_pointer (&self);
  nph_lesson_fail (self, g_array_index (sections, Section, 0).line, error,
                   _ ("The lesson has no pages. Add a [Page] after this section."));
  return NULL;
}

NphLesson *
nph_lesson_ref (NphLesson *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_lesson_unref (NphLesson *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint i = 0; i < self->n_pages; i++)
    nph_lesson_page_clear (&self->pages[i]);
  g_free (self->pages);
  g_free (self->name);
  g_free (self->title);
  g_free (self->summary);
  g_free (self);
}
