#include "learn/lessons/nph-lesson-run.h"

#define HEAD "[Lesson]\nversion = 1\ntitle = T\n"
#define PAGE HEAD "[Page]\ntitle = P\ntext = X\n"
/* All end on line 9. */
#define STEPPER PAGE "view = stepper\nmethods = linear-probing\ninsert = a b\n"
#define TEXTBOOK(methods)                                                                          \
  "[Lesson]\nversion = 2\ntitle = T\n[Page]\ntitle = P\ntext = X\nview = stepper\nmethods "        \
  "= " methods "\ninsert = 4 5\n"
#define RACE PAGE "view = race\nkeys = 20\ngenerations = 2\n"
#define CHART PAGE "view = cost\nkeys = 20\ngenerations = 1\n"

static NphLesson *
load (const char *path, const char *const *languages)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  NphLesson *lesson;
  gsize length;

  g_assert_true (g_file_get_contents (path, &text, &length, NULL));
  lesson = nph_lesson_parse (path, text, length, languages, &error);
  g_assert_no_error (error);
  return lesson;
}

static void
expect_text (const NphLessonRun *run, const char *name, const char *expected)
{
  g_autofree char *text = nph_lesson_run_expand (run, nph_lesson_page_find (run->page, name));

  g_assert_cmpstr (text, ==, expected);
}

static void
test_version_1 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "lesson-v1.lesson", NULL);
  g_autoptr (NphLesson) lesson = load (path, (const char *const[]){ "fr", NULL });
  g_autoptr (NphLesson) german = load (path, (const char *const[]){ "de_AT", "de", NULL });
  g_autoptr (NphLessonRun) first = nph_lesson_run_new (lesson, 0, NULL, NULL, NULL);
  g_autoptr (NphLessonRun) turned = nph_lesson_run_new (lesson, 0, (guint[]){ 1 }, NULL, NULL);
  g_autoptr (NphLessonRun) second = nph_lesson_run_new (lesson, 1, NULL, NULL, NULL);
  g_autoptr (NphLessonRun) translated = nph_lesson_run_new (german, 0, NULL, NULL, NULL);

  g_assert_cmpstr (lesson->title, ==, "Remainders <b>& more</b>");
  g_assert_cmpuint (lesson->n_pages, ==, 2);
  g_assert_cmpuint (first->page->n_shown, ==, 2);
  g_assert_cmpuint (first->setup.table.k, ==, 16);
  expect_text (first, "text", "There are 7 slots and 3 keys.");
  expect_text (first, "formula", "slot ∈ {0, …, 6}");
  expect_text (first, "reading", "Probes: 2.");
  expect_text (turned, "reading", "Probes: 1.");
  g_assert_cmpint (nph_lesson_run_judge (first, 4.5), ==, NPH_VERDICT_CLOSE);
  g_assert_cmpint (nph_lesson_run_judge (first, 3), ==, NPH_VERDICT_WRONG);

  expect_text (second, "text", "50 keys in 101 slots.");
  g_assert_cmpint (nph_lesson_run_judge (second, 1), ==, NPH_VERDICT_RIGHT);
  g_assert_cmpint (nph_lesson_run_judge (second, 0), ==, NPH_VERDICT_WRONG);

  g_assert_cmpstr (german->title, ==, "Reste");
  g_assert_cmpstr (german->summary, ==, "Where a number goes");
  expect_text (translated, "text", "Es gibt 7 Plätze.");
  g_assert_cmpstr (((NphLessonLine *) translated->page->lines->pdata[3])->value, ==, "Zweiter.");
}

/* Each page's checks hold what was worked out on paper. */
static void
test_version_2 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "lesson-v2.lesson", NULL);
  g_autoptr (NphLesson) lesson = load (path, NULL);
  g_autoptr (NphLessonRun) turned = nph_lesson_run_new (lesson, 1, (guint[]){ 1 }, NULL, NULL);
  g_autoptr (GError) error = NULL;

  nph_lesson_check (lesson, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (lesson->n_pages, ==, 6);
  expect_text (turned, "reading", "Step 4 ends in slot 5.");
}

static void
test_faults (void)
{
  static const struct
  {
    const char *text;
    guint line;
    const char *remedy;
  } faults[] = {
    { "", 1, "Begin" },
    { "# Note\napple\n", 2, "Begin" },
    { "[Lesson]\ntitle = T\n", 1, "version = 2" },
    { "[Lesson]\nversion = 3\n", 2, "Update" },
    { "[Lesson]\nversion = 1\n", 1, "title" },
    { HEAD, 1, "Add a [Page]" },
    { HEAD "text = X\n", 4, "Move" },
    { HEAD "[page]\n", 4, "Write “[Page]”" },
    { HEAD "\n\xff", 5, "UTF-8" },
    { PAGE, 4, "view" },
    { PAGE "and so on\n", 7, "indent" },
    { PAGE "view = pie\n", 7, "histogram" },
    { PAGE "view = stepper\ninsert = a\n", 4, "methods" },
    { PAGE "view = stepper\nmethods = fks\n", 4, "insert" },
    { PAGE "view = stepper\nmethods = fks\nremove = a\n", 9, "change the method" },
    { PAGE "view = stepper\nmethods = fks fks fks\n", 8, "at most 2" },
    { PAGE "view = memory\nmethods = cuckoo\n", 8, "bbhash" },
    { STEPPER "title = Again\n", 10, "line 5" },
    { STEPPER "colour = red\n", 10, "manual" },
    { STEPPER "slots =\n", 10, "a value" },
    { STEPPER "slots = 4\n", 10, "5 to 101" },
    { STEPPER "shown = 3\n", 10, "0 to 2" },
    { STEPPER "fill = 0.5\n", 10, "change the view" },
    { STEPPER "key-type = integer\n", 9, "“a”" },
    { STEPPER "hash = identity\n", 4, "integer" },
    { STEPPER "options = wings\n", 10, "switches" },
    { STEPPER "slots[de] = 7\n", 10, "brackets" },
    { STEPPER "reason[de] = Darum\n", 10, "for each" },
    { STEPPER "try = slots\n", 10, "two or more" },
    { STEPPER "try = slots 7 9\n", 10, "slots = 7" },
    { STEPPER "question = Q\nanswer = 1\n", 4, "reason" },
    { STEPPER "choice = A\nchoice = B\nanswer = 3\n", 12, "1 to 2" },
    { STEPPER "within = -1\n", 10, "within = 0.5" },
    { STEPPER "question = Q\nreason = R\nanswer = many\n", 12, "a number" },
    { STEPPER "text = {nothing}\n", 10, "probes" },
    { STEPPER "text = {slots\n", 10, "Close" },
    { STEPPER "check = {keys}\n", 10, "Compare" },
    { STEPPER "check = {keys} > {slots}\n", 10, "2.000 > 11.000" },
    { STEPPER "h1 = sum\n", 10, "version = 2" },
    { STEPPER "resize = 7\n", 10, "version = 2" },
    { PAGE "view = stepper\nmethods = cuckoo\n", 8, "version = 2" },
    { TEXTBOOK ("chaining") "slots = 1\n", 10, "2 to 1009" },
    { TEXTBOOK ("chaining") "resize = 1\n", 10, "2 to 1009" },
    { TEXTBOOK ("chaining") "h1 = k + * 2\n", 10, "character 5" },
    { TEXTBOOK ("chaining") "h1 = 8 mod (k - 5)\n", 4, "zero" },
    { TEXTBOOK ("chaining") "h2 = 3\n", 10, "change the method" },
    { TEXTBOOK ("chaining") "insert-at = side\n", 10, "head" },
    { TEXTBOOK ("chaining") "grow-at = 0\n", 10, "0.75" },
    { TEXTBOOK ("chaining") "h1 = k\ntry = h1 k 2k\n", 11, "semicolons" },
    { TEXTBOOK ("chaining fks") "grow-at = 1\n", 10, "“fks”" },
    { TEXTBOOK ("cuckoo") "insert-at = head\n", 10, "change the method" },
    { CHART "fill = 7\n", 10, "fill" },
    { CHART "insert = a\n", 10, "change the view" },
    { CHART "max-slots = 5\n", 4, "slots" },
    { CHART "perfect = on\n", 10, "change the view" },
    { CHART "entrant = method climb\n", 10, "change the view" },
    { CHART "text = {climb.cost}\n", 10, "no figure" },
    { PAGE "view = parents\nmethod = climb\n", 8, "change the view" },
    { PAGE "view = table\nperfect = on\ntext = {generations}\n", 9, "no figure" },
    { RACE, 4, "entrant" },
    { RACE "entrant = method\n", 10, "method climb" },
    { RACE "entrant = keys 30\n", 10, "method climb" },
    { RACE "entrant = method walk\n", 10, "genetic" },
    { RACE "entrant = elite 64\n", 10, "below the population" },
    { RACE
      "entrant = seed 1\nentrant = seed 2\nentrant = seed 3\nentrant = seed 4\nentrant = seed 5\n",
      14, "at most 4" },
    { RACE "entrant = perfect on\ntext = {first.evaluations}\n", 11, "no figure" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (NphLesson) lesson =
          nph_lesson_parse ("my.lesson", faults[i].text, strlen (faults[i].text), NULL, &error);
      g_autofree char *place = g_strdup_printf ("my.lesson: line %u: ", faults[i].line);

      if (lesson != NULL)
        g_assert_false (nph_lesson_check (lesson, NULL, &error));
      if (!g_str_has_prefix (error->message, place) ||
          strstr (error->message, faults[i].remedy) == NULL)
        g_test_fail_printf ("Fault %u: %s", i, error->message);
    }
}

static NphLessonRun *
run_page (const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphLesson) lesson = nph_lesson_parse ("my.lesson", text, strlen (text), NULL, &error);
  NphLessonRun *run = lesson != NULL ? nph_lesson_run_new (lesson, 0, NULL, NULL, &error) : NULL;

  g_assert_no_error (error);
  return run;
}

/* 16 starts at 3. Rotated by 16 bits it is 2^20, and 2^20 mod 13 is 9; 1 + 16 mod 12 is 5. */
static void
test_step_by_version (void)
{
#define SECOND_HASH                                                                                \
  "\ntitle = T\n[Page]\ntitle = P\ntext = {step} {slot}\nview = stepper\nmethods = "               \
  "double-hashing\n"                                                                               \
  "key-type = integer\nhash = identity\nslots = 13\ninsert = 3 16\n"
  g_autoptr (NphLessonRun) first = run_page ("[Lesson]\nversion = 1" SECOND_HASH);
  g_autoptr (NphLessonRun) second = run_page ("[Lesson]\nversion = 2" SECOND_HASH);

  expect_text (first, "text", "9 12");
  expect_text (second, "text", "5 8");
}

/* In version 1, digits are text unless the page says otherwise. */
static void
test_digits_in_version_1 (void)
{
  g_autoptr (NphLessonRun) run =
      run_page (PAGE "view = stepper\nmethods = chaining\nhash = sum\ninsert = 12 21\ncheck = "
                     "{used} = 1\nreading = {slot}\n");

  expect_text (run, "reading", "0"); /* ('1' + '2') mod 11 */
}

/* The fill is 2 / 11 = 0.1818…, which the page shows as 0.18. */
static void
test_verdicts (void)
{
  g_autoptr (NphLessonRun) real =
      run_page (STEPPER "question = Q\nreason = R\nanswer = {fill}\nwithin = 0.05\n");
  g_autoptr (NphLessonRun) count = run_page (STEPPER "question = Q\nreason = R\nanswer = {keys}\n");

  g_assert_cmpint (nph_lesson_run_judge (real, 0.18), ==, NPH_VERDICT_RIGHT);
  g_assert_cmpint (nph_lesson_run_judge (real, 0.182), ==, NPH_VERDICT_RIGHT);
  g_assert_cmpint (nph_lesson_run_judge (real, 0.19), ==, NPH_VERDICT_CLOSE);
  g_assert_cmpint (nph_lesson_run_judge (real, 0.25), ==, NPH_VERDICT_WRONG);
  g_assert_cmpint (nph_lesson_run_judge (count, 2), ==, NPH_VERDICT_RIGHT);
  g_assert_cmpint (nph_lesson_run_judge (count, 2.1), ==, NPH_VERDICT_WRONG);
}

/* Without crossover many children are copies, which must not cost that entrant its share. */
static void
test_race (void)
{
  g_autoptr (NphLessonRun) run = run_page (
      PAGE "view = race\nkeys = 100\nfill = 0.8\ngenes = 40\nrepair = off\npopulation = 16\n"
           "generations = 20\nentrant = method random\nentrant = crossover none\n"
           "entrant = perfect on\n");

  for (const NphRacer *racer = run->racers; racer < run->racers + 2; racer++)
    {
      const NphRacePoint *points = (const NphRacePoint *) racer->curve->data;

      g_assert_cmpfloat (racer->evaluations, <=, 320);
      g_assert_cmpfloat (racer->evaluations, >, 320 - 12);
      g_assert_cmpuint (racer->n_perfect, ==, 0);
      g_assert_cmpfloat (points[0].cost, >, racer->score.cost);
      g_assert_cmpfloat_with_epsilon (points[racer->curve->len - 1].cost, racer->score.cost, 1e-12);
    }
  g_assert_cmpuint (run->racers[2].n_perfect, ==, NPH_RACE_SEEDS);
  g_assert_cmpuint (run->racers[2].curve->len, ==, 0);
}

static void
test_genes (void)
{
  g_autoptr (NphLessonRun) built = run_page (
      PAGE "view = table\nkeys = 100\nperfect = on\nreading = {genes} {bits} {tuned.worst}\n");
  g_autoptr (NphLessonRun) searched =
      run_page (PAGE "view = cost\nkeys = 90\ngenes = auto\ngenerations = 5\nreading = {genes}\n"
                     "check = {climb.cost} < {random.cost}\n");

  expect_text (built, "reading", "40 3.2 1");
  expect_text (searched, "reading", "30");
}

/* Every page's checks hold, and every knob works. With --verbose, it prints the lesson. */
static void
test_built_in (gconstpointer path)
{
  g_autoptr (NphLesson) lesson = load (path, NULL);

  for (guint index = 0; index < lesson->n_pages; index++)
    {
      const NphLessonPage *page = &lesson->pages[index];
      g_autoptr (GError) error = NULL;
      g_autoptr (NphLessonRun) run = nph_lesson_run_new (lesson, index, NULL, NULL, &error);

      if (run == NULL)
        {
          g_test_fail_printf ("%s", error->message);
          continue;
        }
      g_assert_nonnull (nph_lesson_page_find (page, "check"));
      /* Only an estimate may be off, never a count. */
      if (page->tolerance > 0)
        g_assert_cmpint (nph_lesson_run_judge (run, nph_lesson_run_get_answer (run) + 0.001), ==,
                         NPH_VERDICT_RIGHT);
      for (guint i = 0; i < page->lines->len; i++)
        {
          const NphLessonLine *line = page->lines->pdata[i];
          g_autofree char *text = nph_lesson_run_expand (run, line);

          if (g_test_verbose () && !g_str_equal (text, line->value))
            g_test_message ("%s: %s", line->name, text);
        }
      for (guint knob = 0; knob < page->knobs->len; knob++)
        for (guint value = 0;
             g_array_index (page->knobs, NphLessonKnob, knob).values[value] != NULL; value++)
          {
            g_autofree guint *positions = g_new0 (guint, page->knobs->len);
            g_autoptr (NphLessonRun) turned = NULL;
            g_autofree char *reading = NULL;

            positions[knob] = value;
            turned = nph_lesson_run_new (lesson, index, positions, NULL, &error);
            g_assert_no_error (error);
            reading = nph_lesson_run_expand (turned, nph_lesson_page_find (page, "reading"));
            if (g_test_verbose ())
              g_test_message ("  %s", reading);
          }
    }
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* Sorted, since a translation may name them in another order. */
static char *
list_placeholders (const char *text)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (const char *c = strchr (text, '{'); c != NULL; c = strchr (c + 1, '{'))
    g_ptr_array_add (names, g_strndup (c, strcspn (c, "}") + 1));
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return g_strjoinv (" ", (char **) names->pdata);
}

static void
expect_translated_page (const NphLessonPage *english, const NphLessonPage *page)
{
  static const char *const prose[] = { "title",  "text",   "formula", "question",
                                       "choice", "reason", "reading", NULL };

  g_assert_cmpuint (page->lines->len, ==, english->lines->len);
  for (guint i = 0; i < english->lines->len; i++)
    {
      const NphLessonLine *original = english->lines->pdata[i];
      const NphLessonLine *line = page->lines->pdata[i];
      g_autofree char *expected = list_placeholders (original->value);
      g_autofree char *found = list_placeholders (line->value);

      /* A translated line has the number of its translation. */
      if (g_strv_contains (prose, original->name) && line->number == original->number)
        g_test_fail_printf ("Line %u lacks a translation", original->number);
      if (!g_str_equal (found, expected))
        g_test_fail_printf ("Line %u has “%s”, not “%s”", line->number, found, expected);
    }
}

static void
test_translated (gconstpointer path)
{
  static const char *const languages[][2] = { { "de", NULL }, { "ro", NULL } };
  g_autoptr (NphLesson) english = load (path, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (languages); i++)
    {
      g_autoptr (NphLesson) lesson = load (path, languages[i]);

      g_assert_cmpstr (lesson->title, !=, english->title);
      g_assert_cmpstr (lesson->summary, !=, english->summary);
      g_assert_cmpuint (lesson->n_pages, ==, english->n_pages);
      for (guint index = 0; index < lesson->n_pages; index++)
        expect_translated_page (&english->pages[index], &lesson->pages[index]);
    }
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = NULL;
  g_autoptr (GDir) lessons = NULL;
  const char *name;

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lesson/version-1", test_version_1);
  g_test_add_func ("/lesson/version-2", test_version_2);
  g_test_add_func ("/lesson/step-by-version", test_step_by_version);
  g_test_add_func ("/lesson/digits-in-version-1", test_digits_in_version_1);
  g_test_add_func ("/lesson/faults", test_faults);
  g_test_add_func ("/lesson/verdicts", test_verdicts);
  g_test_add_func ("/lesson/race", test_race);
  g_test_add_func ("/lesson/genes", test_genes);
  folder = g_test_build_filename (G_TEST_DIST, "..", "data", "lessons", NULL);
  lessons = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (lessons);
  while ((name = g_dir_read_name (lessons)) != NULL)
    {
      g_autofree char *test = g_strconcat ("/lesson/built-in/", name, NULL);
      g_autofree char *translated = g_strconcat ("/lesson/translated/", name, NULL);

      g_test_add_data_func_full (translated, g_build_filename (folder, name, NULL), test_translated,
                                 g_free);
      g_test_add_data_func_full (test, g_build_filename (folder, name, NULL), test_built_in,
                                 g_free);
    }
  return g_test_run ();
}
