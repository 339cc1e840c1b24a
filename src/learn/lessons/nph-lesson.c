#include "learn/lessons/nph-lesson.h"

#include "compare/structures/nph-structure.h"
#include "core/nph-numbers.h"
#include "learn/nph-formula.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *const lesson_names[] = { "version", "title", "summary", NULL };
static const char *const prose_names[] = { "title",  "summary", "text",    "formula", "question",
                                           "choice", "reason",  "reading", NULL };
static const char *const repeatable_names[] = { "text",   "formula", "choice",  "reason",
                                                "check",  "try",     "insert",  "search",
                                                "remove", "resize",  "entrant", NULL };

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
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  return find_line (self->lines, name, NULL);
}

/* The meaning of a page's lines. */

#define MAX_GENERATED_KEYS 100000
#define MAX_OPERATIONS 1000
#define VERSION_1_MIN_SLOTS 5
#define VERSION_1_MAX_SLOTS 101

static const char *const view_names[NPH_N_LESSON_VIEWS + 1] = {
  "stepper",         "table",         "histogram", "cost",
  "average-by-fill", "worst-by-fill", "trials",    "misses-by-fill",
  "memory",          "parents",       "race",      NULL
};
static const char *const option_names[] = { "switches", "entry", "no-tombstones", "zero-step",
                                            NULL };
static const char *const page_names[] = { "title",    "text",   "formula", "view",   "key-type",
                                          "methods",  "shown",  "options", "try",    "reading",
                                          "question", "choice", "answer",  "within", "reason",
                                          "check",    NULL };
static const char *const stepper_names[] = { "insert",   "search", "remove", "shown", "options",
                                             "key-type", "slots",  "k",      NULL };
/* The stepper's too, since version 2. */
static const char *const textbook_names[] = { "h1",      "h2",     "offset", "insert-at",
                                              "grow-at", "resize", NULL };
/* The view of parents and children sets up its own search. */
static const char *const own_search_names[] = { "method",      "population", "elite",
                                                "generations", "patience",   "time",
                                                "max-probes",  NULL };

G_GNUC_PRINTF (2, 3) static gboolean refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (NPH_ERROR, NPH_ERROR_INPUT, format, arguments));
  va_end (arguments);
  return FALSE;
}

static gboolean
choose (const char *word, const char *const *names, guint *index, GError **error)
{
  g_autofree char *all = NULL;

  for (*index = 0; names[*index] != NULL; ++*index)
    if (g_str_equal (word, names[*index]))
      return TRUE;
  all = g_strjoinv (", ", (char **) names);
  return refuse (error, _ ("“%s” is unknown. Use one of: %s."), word, all);
}

static gboolean
read_whole (const char *text, guint32 minimum, guint32 maximum, guint32 *number, GError **error)
{
  gboolean hex = g_str_has_prefix (text, "0x");
  guint64 value;

  if (!g_ascii_string_to_unsigned (hex ? text + 2 : text, hex ? 16 : 10, minimum, maximum, &value,
                                   NULL))
    return refuse (error, _ ("In place of “%s”, give a whole number from %u to %u."), text, minimum,
                   maximum);
  *number = (guint32) value;
  return TRUE;
}

static gboolean
read_formula (const char *text, const char **formula, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (NphFormula) parsed = nph_formula_parse (text, &cause);

  if (parsed == NULL)
    return refuse (error, _ ("In “%s”, at character %u: %s"), text,
                   nph_formula_error_get_mark (cause)->start + 1, cause->message);
  *formula = text;
  return TRUE;
}

gboolean
nph_lesson_setup_set (NphLessonSetup *self, const char *name, const char *value, GError **error)
{
  static const char *const ends[] = { "tail", "head", NULL };
  const NphSettingSpec *spec = nph_setting_find (name);
  NphTraceSetup *table = &self->table;
  guint index;

  if (g_str_equal (name, "slots") && table->rotated_step)
    return read_whole (value, VERSION_1_MIN_SLOTS, VERSION_1_MAX_SLOTS, &table->n_slots, error);
  if (g_str_equal (name, "slots"))
    return read_whole (value, NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS, &table->n_slots, error);
  if (g_str_equal (name, "k"))
    return read_whole (value, 0, G_MAXUINT32, &table->k, error);
  if (choose (name, nph_part_names, &index, NULL))
    return read_formula (value, &table->formulas[index], error);
  if (g_str_equal (name, "grow-at"))
    return (nph_lesson_read_number (value, &table->grow_at) && table->grow_at > 0) ||
           refuse (error, _ ("Give a load factor above 0, as in “grow-at = 0.75”."));
  if (g_str_equal (name, "insert-at"))
    {
      if (!choose (value, ends, &index, error))
        return FALSE;
      table->insert_at_head = index == 1;
      return TRUE;
    }
  if (g_str_equal (name, "keys"))
    return read_whole (value, 10, MAX_GENERATED_KEYS, &self->n_keys, error);
  if (spec != NULL)
    return nph_settings_parse (&self->settings, spec, value, error);
  return refuse (error,
                 _ ("“%s” is unknown. Use a name from the manual’s page on teaching, or an option "
                    "of “nph tune”."),
                 name);
}

const char *
nph_lesson_knob_get_label (const NphLessonKnob *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  const NphSettingSpec *spec = nph_setting_find (self->name);

  if (spec != NULL)
    return _ (spec->label);
  if (g_str_equal (self->name, "slots"))
    return _ ("Slots");
  return g_str_equal (self->name, "keys") ? _ ("Keys") : self->name;
}

char *
nph_lesson_knob_get_value_label (const NphLessonKnob *self, guint index)
{
  g_return_val_if_fail (self != NULL && index < g_strv_length (self->values), NULL);

  const NphSettingSpec *spec = nph_setting_find (self->name);
  const char *value = self->values[index];

  for (guint i = 0; spec != NULL && spec->choices != NULL && i <= spec->maximum; i++)
    if (g_str_equal (spec->choices[i].name, value))
      return g_strdup (_ (spec->choices[i].label));
  return g_strdup (g_strv_contains (nph_part_names, self->name) ? value : NPH_LOCAL_TEXT (value));
}

static gboolean
compares_structures (const NphLessonPage *page)
{
  return page->view == NPH_LESSON_VIEW_MISSES_BY_FILL || page->view == NPH_LESSON_VIEW_MEMORY;
}

static gboolean
needs_version_2 (const char *what, GError **error)
{
  return refuse (error, _ ("For “%s”, begin the lesson with “version = 2”."), what);
}

/* One of two methods may have no use for a formula or a chain, but both must be able to grow. */
static gboolean
check_methods_take (const NphLessonPage *page, const char *name, GError **error)
{
  gboolean grows = g_str_equal (name, "grow-at") || g_str_equal (name, "resize");
  const NphSchemeSpec *unable = NULL;
  guint n_able = 0, part;

  for (guint i = 0; i < page->n_structures; i++)
    {
      NphScheme scheme = page->structures[i];

      if (grows ? nph_schemes[scheme].code[NPH_OPERATION_RESIZE] != NULL
          : choose (name, nph_part_names, &part, NULL) ? nph_scheme_takes (scheme, part)
                                                       : scheme == NPH_SCHEME_CHAINING)
        n_able++;
      else
        unable = &nph_schemes[scheme];
    }
  return unable == NULL || (n_able > 0 && !grows) ||
         refuse (error, _ ("The method “%s” has no “%s”. Remove this line, or change the method."),
                 unable->name, name);
}

/* Refuses what the page's view would silently ignore. */
static gboolean
check_applies (const NphLessonPage *page, const char *name, GError **error)
{
  gboolean stepper = page->view == NPH_LESSON_VIEW_STEPPER;
  gboolean applies = TRUE;

  if (g_strv_contains (textbook_names, name) && page->version == 1)
    return needs_version_2 (name, error);
  if (g_strv_contains (textbook_names, name) && stepper)
    return check_methods_take (page, name, error);
  if (g_strv_contains (stepper_names, name) || g_strv_contains (textbook_names, name))
    applies = stepper;
  else if (g_str_equal (name, "methods"))
    applies = stepper || compares_structures (page);
  else if (g_str_equal (name, "entrant"))
    applies = page->view == NPH_LESSON_VIEW_RACE;
  else if (g_str_equal (name, "perfect"))
    applies = page->view == NPH_LESSON_VIEW_TABLE || page->view == NPH_LESSON_VIEW_HISTOGRAM ||
              page->view == NPH_LESSON_VIEW_RACE;
  else if (g_str_equal (name, "keys") ||
           (nph_setting_find (name) != NULL && !g_str_equal (name, "hash")))
    applies = !stepper;
  if (page->view == NPH_LESSON_VIEW_PARENTS && g_strv_contains (own_search_names, name))
    applies = FALSE;
  return applies ||
         refuse (error, _ ("The view “%s” has no use for “%s”. Remove it, or change the view."),
                 view_names[page->view], name);
}

static gboolean
read_operations (NphLessonPage *page, const char *name, char **words, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint kind;

  choose (name, nph_operation_names, &kind, NULL);
  for (; *words != NULL; words++)
    {
      NphOperation operation = { kind };

      if (kind == NPH_OPERATION_RESIZE)
        {
          operation.key = NPH_NO_KEY;
          if (!read_whole (*words, NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS, &operation.n_slots,
                           error))
            return FALSE;
        }
      else if (nph_key_parse (nph_key_set_get_key_type (page->keys), *words, strlen (*words), bytes,
                              error))
        operation.key = nph_key_set_add (page->keys, (NphKey){ bytes->data, bytes->len }, NULL);
      else
        return FALSE;
      if ((kind != NPH_OPERATION_RESIZE && operation.key >= NPH_TRACE_MAX_KEYS) ||
          page->operations->len == MAX_OPERATIONS)
        return refuse (error, _ ("Keep a page within %d keys and %d operations."),
                       NPH_TRACE_MAX_KEYS, MAX_OPERATIONS);
      g_array_append_val (page->operations, operation);
    }
  for (guint i = 0; i < page->n_structures; i++)
    if (nph_schemes[page->structures[i]].code[kind] == NULL)
      return refuse (error,
                     _ ("The method “%s” has no “%s”. Remove this line, or change the method."),
                     nph_schemes[page->structures[i]].name, name);
  return TRUE;
}

static gboolean
read_structures (NphLessonPage *page, char **words, GError **error)
{
  const char *names[MAX (NPH_N_SCHEMES, NPH_N_STRUCTURES) + 1] = { NULL };
  gboolean stepper = page->view == NPH_LESSON_VIEW_STEPPER;
  guint most = stepper ? NPH_PLAYBACK_MAX_SIDES : NPH_LESSON_MAX_STRUCTURES;

  for (guint i = 0; i < (stepper ? NPH_N_SCHEMES : NPH_N_STRUCTURES); i++)
    names[i] = stepper ? nph_schemes[i].name : nph_structure_kinds[i].name;
  if (g_strv_length (words) > most)
    return refuse (error, _ ("Give this view at most %u methods."), most);
  if (stepper && page->version == 1 && g_strv_contains ((const char *const *) words, "cuckoo"))
    return needs_version_2 ("cuckoo", error);
  for (; *words != NULL; words++)
    if (!choose (*words, names, &page->structures[page->n_structures++], error))
      return FALSE;
  return TRUE;
}

static gboolean
read_entrant (NphLessonPage *page, char **words, GError **error)
{
  const NphSettingSpec *spec = nph_setting_find (words[0]);
  NphSettings scratch = page->setup.settings;

  if (g_strv_length (words) != 2 || spec == NULL)
    return refuse (
        error, _ ("Give an option of “nph tune” and its value, as in “entrant = method climb”."));
  if (page->n_entrants == NPH_LESSON_MAX_ENTRANTS)
    return refuse (error, _ ("Give a race at most %d entrants."), NPH_LESSON_MAX_ENTRANTS);
  if (!nph_settings_parse (&scratch, spec, words[1], error) ||
      !nph_settings_validate (&scratch, NPH_KEY_TEXT, error))
    return FALSE;
  page->entrants[page->n_entrants++] =
      (NphLessonEntrant){ spec, nph_settings_get (&scratch, spec) };
  return TRUE;
}

static gboolean
read_options (NphLessonPage *page, char **words, GError **error)
{
  gboolean *const flags[] = { &page->switches, &page->entry, &page->setup.table.no_tombstones,
                              &page->setup.table.allow_zero_step };

  for (guint option; *words != NULL; words++)
    {
      if (!choose (*words, option_names, &option, error))
        return FALSE;
      *flags[option] = TRUE;
    }
  return TRUE;
}

/* A setting, then its values. Formulas have spaces in them, so semicolons part those. */
static GStrv
split_knob (const char *text)
{
  g_autofree char *name = g_strndup (text, strcspn (text, " \t"));
  g_autofree char *list = g_strconcat (name, ";", text + strlen (name), NULL);
  GStrv words;

  if (!g_strv_contains (nph_part_names, name))
    return nph_lesson_split (text);
  words = g_strsplit (list, ";", -1);
  for (char **word = words; *word != NULL; word++)
    g_strstrip (*word);
  return words;
}

static gboolean
read_knob (NphLessonPage *page, const char *text, GError **error)
{
  g_auto (GStrv) words = split_knob (text);
  const NphLessonLine *own = nph_lesson_page_find (page, words[0]);
  NphLessonKnob knob = { .initial = G_MAXUINT };
  NphLessonSetup scratch = page->setup;

  if (g_strv_length (words) < 3 && g_strv_contains (nph_part_names, words[0]))
    return refuse (error,
                   _ ("Part two or more formulas with semicolons, as in “try = h1 key; 3 * key”."));
  if (g_strv_length (words) < 3)
    return refuse (error, _ ("Give a setting and two or more values, as in “try = fill 0.5 0.9”."));
  if (!check_applies (page, words[0], error))
    return FALSE;
  for (guint i = 1; words[i] != NULL; i++)
    {
      if (!nph_lesson_setup_set (&scratch, words[0], words[i], error) ||
          !nph_settings_validate (&scratch.settings, nph_key_set_get_key_type (page->keys), error))
        return FALSE;
      if (own != NULL && g_str_equal (own->value, words[i]))
        knob.initial = i - 1;
    }
  if (knob.initial == G_MAXUINT)
    return refuse (error, _ ("Set the page’s “%s” to one of these values, as in “%s = %s”."),
                   words[0], words[0], words[1]);
  knob.name = g_strdup (words[0]);
  knob.values = g_strdupv (words + 1);
  g_array_append_val (page->knobs, knob);
  return TRUE;
}

static gboolean
read_value (NphLessonPage *page, const char *name, const char *value, GError **error)
{
  static const char *const key_types[] = { "text", "integer", NULL };
  g_auto (GStrv) words = nph_lesson_split (value);
  guint index;

  if (g_str_equal (name, "view"))
    {
      if (!choose (value, view_names, &index, error))
        return FALSE;
      page->view = index;
      return TRUE;
    }
  if (!check_applies (page, name, error))
    return FALSE;
  if (g_str_equal (name, "key-type"))
    {
      if (!choose (value, key_types, &index, error))
        return FALSE;
      nph_key_set_unref (page->keys);
      page->keys = nph_key_set_new (index == 0 ? NPH_KEY_TEXT : NPH_KEY_INTEGER, FALSE);
      return TRUE;
    }
  if (g_strv_contains (nph_operation_names, name))
    return read_operations (page, name, words, error);
  if (g_str_equal (name, "methods"))
    return read_structures (page, words, error);
  if (g_str_equal (name, "entrant"))
    return read_entrant (page, words, error);
  if (g_str_equal (name, "options"))
    return read_options (page, words, error);
  if (g_str_equal (name, "try"))
    return read_knob (page, value, error);
  if (g_str_equal (name, "shown"))
    return read_whole (value, 0, page->operations->len, &page->n_shown, error);
  if (g_str_equal (name, "within"))
    return (nph_lesson_read_number (value, &page->tolerance) && page->tolerance >= 0) ||
           refuse (error, _ ("Give how far off an answer may be, as in “within = 0.5”."));
  if (g_str_equal (name, "answer") && page->n_choices > 0)
    {
      if (!read_whole (value, 1, page->n_choices, &page->right_choice, error))
        return FALSE;
      page->right_choice--;
    }
  page->n_choices += g_str_equal (name, "choice");
  return g_strv_contains (page_names, name) ||
         nph_lesson_setup_set (&page->setup, name, value, error);
}

/* Lines may come in any order, so each is read after those that it depends on. */
static guint
get_stage (const char *name)
{
  static const char *const early[] = { "key-type", "methods", NULL };
  static const char *const late[] = { "shown", "answer", "try", "entrant", NULL };

  if (g_str_equal (name, "view"))
    return 0;
  if (g_strv_contains (early, name))
    return 1;
  return g_strv_contains (late, name) ? 3 : 2;
}

static const char *
find_missing (const NphLessonPage *page)
{
  static const char *const quiz[] = { "question", "answer", "reason" };
  static const char *const always[] = { "title", "text", "view" };
  gboolean asks = page->n_choices > 0;

  for (guint i = 0; i < G_N_ELEMENTS (always); i++)
    if (nph_lesson_page_find (page, always[i]) == NULL)
      return always[i];
  if (page->n_structures == 0 &&
      (page->view == NPH_LESSON_VIEW_STEPPER || compares_structures (page)))
    return "methods";
  if (page->view == NPH_LESSON_VIEW_STEPPER && nph_key_set_get_size (page->keys) == 0)
    return "insert";
  if (page->view == NPH_LESSON_VIEW_RACE && page->n_entrants == 0)
    return "entrant";
  for (guint i = 0; i < G_N_ELEMENTS (quiz); i++)
    asks |= nph_lesson_page_find (page, quiz[i]) != NULL;
  for (guint i = 0; asks && i < G_N_ELEMENTS (quiz); i++)
    if (nph_lesson_page_find (page, quiz[i]) == NULL)
      return quiz[i];
  return NULL;
}

static void
clear_knob (gpointer data)
{
  NphLessonKnob *knob = data;

  g_free (knob->name);
  g_strfreev (knob->values);
}

static gboolean
lists_only_integers (const NphLessonPage *page)
{
  for (guint i = 0; i < page->lines->len; i++)
    {
      const NphLessonLine *line = page->lines->pdata[i];

      if (g_strv_contains (nph_operation_names, line->name) &&
          line->value[strspn (line->value, G_CSET_DIGITS " \t")] != '\0')
        return FALSE;
    }
  return nph_lesson_page_find (page, "insert") != NULL;
}

static gboolean
read_page (const NphLesson *lesson, NphLessonPage *page, GError **error)
{
  g_autoptr (GError) cause = NULL;
  const char *missing;

  page->version = lesson->version;
  page->setup = (NphLessonSetup){ nph_settings_default (),
                                  { .n_slots = 11, .rotated_step = page->version == 1 },
                                  .n_keys = 200 };
  page->keys = nph_key_set_new (
      page->version > 1 && lists_only_integers (page) ? NPH_KEY_INTEGER : NPH_KEY_TEXT, FALSE);
  page->operations = g_array_new (FALSE, FALSE, sizeof (NphOperation));
  page->knobs = g_array_new (FALSE, FALSE, sizeof (NphLessonKnob));
  g_array_set_clear_func (page->knobs, clear_knob);

  for (guint stage = 0; stage <= 3 && nph_lesson_page_find (page, "view") != NULL; stage++)
    {
      if (stage == 3 && !nph_settings_validate (&page->setup.settings,
                                                nph_key_set_get_key_type (page->keys), &cause))
        return nph_lesson_fail (lesson, page->line, error, "%s", cause->message);
      for (guint i = 0; i < page->lines->len; i++)
        {
          const NphLessonLine *line = page->lines->pdata[i];

          if (get_stage (line->name) == stage &&
              !read_value (page, line->name, line->value, &cause))
            return nph_lesson_fail (lesson, line->number, error, "%s", cause->message);
        }
    }
  if (page->version > 1 && page->operations->len > 0 && nph_lesson_page_find (page, "hash") == NULL)
    page->setup.settings.hash = nph_trace_default_hash (page->keys);
  missing = find_missing (page);
  return missing == NULL ||
         nph_lesson_fail (lesson, page->line, error, _ ("Add “%s = …” to this page."), missing);
}

static void
clear_page (gpointer data)
{
  NphLessonPage *page = data;

  g_clear_pointer (&page->lines, g_ptr_array_unref);
  g_clear_pointer (&page->keys, nph_key_set_unref);
  g_clear_pointer (&page->operations, g_array_unref);
  g_clear_pointer (&page->knobs, g_array_unref);
}

/* The syntax of a lesson: sections, lines and languages. A section is read as a page that has only
 * lines. */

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
      sections->len > 0 ? g_array_index (sections, NphLessonPage, sections->len - 1).lines : NULL;

  g_strstrip (text);
  if (*text == '\0' || (*text == '#' && !indented))
    return TRUE;
  if (g_str_equal (text, lines == NULL ? "[Lesson]" : "[Page]"))
    {
      NphLessonPage section = { number, g_ptr_array_new_with_free_func (free_line) };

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
check_version (NphLesson *self, const NphLessonPage *head, GError **error)
{
  const NphLessonLine *version = find_line (head->lines, "version", NULL);

  if (version == NULL)
    return nph_lesson_fail (self, head->line, error, _ ("Add “%s” to this section."),
                            "version = " G_STRINGIFY (NPH_LESSON_VERSION));
  if (*version->value == '0' ||
      !read_whole (version->value, 1, NPH_LESSON_VERSION, &self->version, NULL))
    return nph_lesson_fail (
        self, version->number, error,
        _ ("This app reads lessons up to version %d, not “%s”. Update the app."),
        NPH_LESSON_VERSION, version->value);
  return TRUE;
}

static gboolean
read_head (NphLesson *self, const NphLessonPage *head, GError **error)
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
  g_autoptr (GArray) sections = g_array_new (FALSE, FALSE, sizeof (NphLessonPage));

  g_return_val_if_fail (name != NULL, NULL);

  self->name = g_strdup (name);
  g_array_set_clear_func (sections, clear_page);
  if (!read_sections (self, sections, text, length, error) ||
      !check_version (self, &g_array_index (sections, NphLessonPage, 0), error))
    return NULL;

  for (guint i = 0; i < sections->len; i++)
    {
      NphLessonPage *section = &g_array_index (sections, NphLessonPage, i);

      if (!check_lines (self, section->lines, error))
        return NULL;
      translate (section->lines, languages);
      if (i == 0 ? !read_head (self, section, error) : !read_page (self, section, error))
        return NULL;
    }
  if (sections->len == 1)
    {
      nph_lesson_fail (self, g_array_index (sections, NphLessonPage, 0).line, error,
                       _ ("The lesson has no pages. Add a [Page] after this section."));
      return NULL;
    }
  g_array_remove_index (sections, 0);
  self->n_pages = sections->len;
  self->pages = g_array_steal (sections, NULL);
  return g_steal_pointer (&self);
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
    clear_page (&self->pages[i]);
  g_free (self->pages);
  g_free (self->name);
  g_free (self->title);
  g_free (self->summary);
  g_free (self);
}
