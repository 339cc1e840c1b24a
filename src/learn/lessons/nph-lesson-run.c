/* Puts a view's figures into a page's text, answer and checks. */
#include "learn/lessons/nph-lesson-run.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define EPSILON 1e-9

static const NphLessonFigure *
find_figure (const NphLessonRun *self, const NphLessonLine *line, const char *name, GError **error)
{
  const NphLessonFigure *figure = g_hash_table_lookup (self->figures, name);
  g_autoptr (GString) all = NULL;
  g_autoptr (GList) names = NULL;

  if (figure != NULL)
    return figure;
  all = g_string_new (NULL);
  names = g_list_sort (g_hash_table_get_keys (self->figures), (GCompareFunc) strcmp);
  for (const GList *each = names; each != NULL; each = each->next)
    g_string_append_printf (all, "%s%s", all->len > 0 ? ", " : "", (const char *) each->data);
  nph_lesson_fail (self->lesson, line->number, error,
                   _ ("This view has no figure “%s”. Use one of: %s."), name, all->str);
  return NULL;
}

static gboolean
expand (const NphLessonRun *self, const NphLessonLine *line, GString *text, GError **error)
{
  for (const char *c = line->value; *c != '\0'; c++)
    {
      const NphLessonFigure *figure;
      g_autofree char *name = NULL;
      const char *end;

      if (*c != '{' || c[1] == '{')
        {
          g_string_append_c (text, *c);
          c += (*c == '{' || *c == '}') && c[1] == *c;
          continue;
        }
      end = strchr (c, '}');
      if (end == NULL)
        return nph_lesson_fail (self->lesson, line->number, error,
                                _ ("Close the figure’s name with “}”, or write “{{” for a brace."));
      name = g_strndup (c + 1, end - c - 1);
      figure = find_figure (self, line, name, error);
      if (figure == NULL)
        return FALSE;
      g_string_append (text, figure->text);
      c = end;
    }
  return TRUE;
}

char *
nph_lesson_run_expand (const NphLessonRun *self, const NphLessonLine *line)
{
  GString *text = g_string_new (NULL);

  expand (self, line, text, NULL);
  return g_string_free (text, FALSE);
}

/* Reads a number, or a figure in braces. */
static gboolean
evaluate (const NphLessonRun *self,
          const NphLessonLine *line,
          const char *word,
          double *value,
          GError **error)
{
  const NphLessonFigure *figure;
  g_autofree char *name = NULL;

  if (nph_lesson_read_number (word, value))
    return TRUE;
  if (*word != '{' || !g_str_has_suffix (word, "}"))
    return nph_lesson_fail (
        self->lesson, line->number, error,
        _ ("In place of “%s”, give a number or a figure in braces, such as {keys}."), word);
  name = g_strndup (word + 1, strlen (word) - 2);
  figure = find_figure (self, line, name, error);
  if (figure != NULL)
    *value = figure->value;
  return figure != NULL;
}

static gboolean
check (const NphLessonRun *self, const NphLessonLine *line, GError **error)
{
  g_auto (GStrv) words = nph_lesson_split (line->value);
  double left, right;
  gboolean holds;

  if (g_strv_length (words) != 3 || strlen (words[1]) != 1 || strchr ("<=>", *words[1]) == NULL)
    return nph_lesson_fail (
        self->lesson, line->number, error,
        _ ("Compare two values with <, = or >, as in “check = {keys} < {slots}”."));
  if (!evaluate (self, line, words[0], &left, error) ||
      !evaluate (self, line, words[2], &right, error))
    return FALSE;
  if (*words[1] == '=')
    holds = fabs (left - right) <= EPSILON;
  else
    holds = *words[1] == '<' ? left < right : left > right;
  return holds || nph_lesson_fail (self->lesson, line->number, error,
                                   _ ("The view gives %s %s %s, which is false. Change the view, "
                                      "or what the page claims."),
                                   NPH_REAL_TEXT (left, 3), words[1], NPH_REAL_TEXT (right, 3));
}

static gboolean
check_lines (const NphLessonRun *self, gboolean as_written, GError **error)
{
  g_autoptr (GString) scratch = g_string_new (NULL);
  double answer;

  for (guint i = 0; i < self->page->lines->len; i++)
    {
      const NphLessonLine *line = self->page->lines->pdata[i];

      if (g_strv_contains ((const char *const[]){ "insert", "search", "remove", NULL }, line->name))
        continue;
      if (!expand (self, line, scratch, error) ||
          (g_str_equal (line->name, "answer") &&
           !evaluate (self, line, line->value, &answer, error)) ||
          (as_written && g_str_equal (line->name, "check") && !check (self, line, error)))
        return FALSE;
    }
  return TRUE;
}

double
nph_lesson_run_get_answer (const NphLessonRun *self)
{
  const NphLessonLine *line = nph_lesson_page_find (self->page, "answer");
  double answer = self->page->right_choice;

  if (self->page->n_choices == 0)
    evaluate (self, line, line->value, &answer, NULL);
  return answer;
}

gboolean
nph_lesson_run_is_right (const NphLessonRun *self, double answer)
{
  double tolerance = self->page->n_choices == 0 ? self->page->tolerance : 0;

  return fabs (answer - nph_lesson_run_get_answer (self)) <= tolerance + EPSILON;
}

NphLessonRun *
nph_lesson_run_new (
    NphLesson *lesson, guint index, const guint *positions, NphCancel *cancel, GError **error)
{
  g_autoptr (NphLessonRun) self = g_new0 (NphLessonRun, 1);
  g_autoptr (GError) cause = NULL;

  self->lesson = nph_lesson_ref (lesson);
  self->page = &lesson->pages[index];
  self->setup = self->page->setup;
  self->figures = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; positions != NULL && i < self->page->knobs->len; i++)
    {
      const NphLessonKnob *knob = &g_array_index (self->page->knobs, NphLessonKnob, i);

      nph_lesson_setup_set (&self->setup, knob->name, knob->values[positions[i]], NULL);
    }

  if (!nph_lesson_run_measure (self, cancel, &cause))
    {
      if (!nph_cancel_set_error (cancel, error))
        nph_lesson_fail (lesson, self->page->line, error, "%s", cause->message);
      return NULL;
    }
  if (nph_cancel_set_error (cancel, error) || !check_lines (self, positions == NULL, error))
    return NULL;
  return g_steal_pointer (&self);
}

void
nph_lesson_run_free (NphLessonRun *self)
{
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  g_clear_pointer (&self->sweep, nph_sweep_unref);
  g_clear_pointer (&self->trials, nph_trials_unref);
  g_clear_pointer (&self->points, g_array_unref);
  nph_lineage_clear (&self->lineage);
  for (guint i = 0; i < NPH_LESSON_MAX_ENTRANTS; i++)
    nph_racer_clear (&self->racers[i]);
  g_hash_table_unref (self->figures);
  nph_lesson_unref (self->lesson);
  g_free (self);
}

gboolean
nph_lesson_check (NphLesson *lesson, NphCancel *cancel, GError **error)
{
  for (guint i = 0; i < lesson->n_pages; i++)
    {
      g_autoptr (NphLessonRun) run = nph_lesson_run_new (lesson, i, NULL, cancel, error);

      if (run == NULL)
        return FALSE;
    }
  return TRUE;
}
