#include "app/learn/nph-lessons.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/learn/nph-lesson-player.h"
#include "app/model/nph-job.h"
#include "app/model/nph-preferences.h"

#include <glib/gi18n-lib.h>

#define RESOURCES "/org/nearperfect/NearPerfect/lessons/"
#define PROGRESS_KEY "lesson-progress"

/* What a row of the list stands for. */
typedef struct
{
  char *id; /* a built-in lesson's file name, or another's URI */
  NphLesson *lesson;
  guint n_done;
  GtkWidget *row;
  GtkWidget *status;
} Entry;

struct _NphLessons
{
  AdwBin parent_instance;
  GPtrArray *entries;
  Entry *playing;
  NphJob *job;
  GtkStack *stack;
  GtkListBox *list;
  GtkWidget *spinner;
  NphLessonPlayer *player;
};

G_DEFINE_FINAL_TYPE (NphLessons, nph_lessons, ADW_TYPE_BIN)

typedef struct
{
  GFile *file;
  NphLesson *lesson;
} Opening;

static void
free_entry (gpointer data)
{
  Entry *entry = data;

  nph_lesson_unref (entry->lesson);
  g_free (entry->id);
  g_free (entry);
}

static void
show_progress (NphLessons *self)
{
  GSettings *settings = nph_preferences_get ();
  g_autoptr (GVariant) stored =
      settings != NULL ? g_settings_get_value (settings, PROGRESS_KEY) : NULL;

  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = self->entries->pdata[i];
      guint n_pages = entry->lesson->n_pages;
      g_autofree char *text = NULL;

      if (stored != NULL && !g_variant_lookup (stored, entry->id, "u", &entry->n_done))
        entry->n_done = 0;
      if (entry->n_done >= n_pages)
        text = g_strdup (_ ("✓ Done"));
      else if (entry->n_done > 0)
        text = g_strdup_printf (_ ("Page %u of %u"), entry->n_done + 1, n_pages);
      else
        text = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u page", "%u pages", n_pages),
                                n_pages);
      gtk_label_set_text (GTK_LABEL (entry->status), text);
      gtk_widget_set_css_classes (
          entry->status,
          (const char *[]){ entry->n_done >= n_pages ? "success" : "dim-label", NULL });
    }
}

/* Only pages done in order count, so that skipping ahead doesn't finish a lesson. */
static void
finish_page (NphLessons *self, guint index)
{
  GSettings *settings = nph_preferences_get ();

  if (index != self->playing->n_done)
    return;
  self->playing->n_done++;
  if (settings != NULL)
    {
      g_autoptr (GVariant) stored = g_settings_get_value (settings, PROGRESS_KEY);
      GVariantBuilder builder;
      GVariantIter iter;
      const char *id;
      guint n_done;

      g_variant_builder_init (&builder, G_VARIANT_TYPE ("a{su}"));
      g_variant_iter_init (&iter, stored);
      while (g_variant_iter_next (&iter, "{&su}", &id, &n_done))
        if (!g_str_equal (id, self->playing->id))
          g_variant_builder_add (&builder, "{su}", id, n_done);
      g_variant_builder_add (&builder, "{su}", self->playing->id, self->playing->n_done);
      g_settings_set_value (settings, PROGRESS_KEY, g_variant_builder_end (&builder));
    }
  show_progress (self);
}

static void
forget_progress (NphLessons *self)
{
  for (guint i = 0; i < self->entries->len; i++)
    ((Entry *) self->entries->pdata[i])->n_done = 0;
  if (nph_preferences_get () != NULL)
    g_settings_reset (nph_preferences_get (), PROGRESS_KEY);
  show_progress (self);
}

static void
play (NphLessons *self, GtkListBoxRow *row)
{
  Entry *entry = self->entries->pdata[gtk_list_box_row_get_index (row)];

  self->playing = entry;
  gtk_stack_set_visible_child_name (self->stack, "player");
  nph_lesson_player_open (self->player, entry->lesson,
                          entry->n_done < entry->lesson->n_pages ? entry->n_done : 0);
}

/* After a finished lesson, Enter starts the next. */
static void
show_list (NphLessons *self)
{
  int index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (self->playing->row));

  if (self->playing->n_done >= self->playing->lesson->n_pages &&
      index + 1 < (int) self->entries->len)
    index++;
  gtk_stack_set_visible_child_name (self->stack, "list");
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, index)));
}

/* Takes @lesson, which replaces any of the same @id. */
static Entry *
add_lesson (NphLessons *self, const char *id, NphLesson *lesson)
{
  Entry *entry = NULL;

  for (guint i = 0; i < self->entries->len; i++)
    if (g_str_equal (((Entry *) self->entries->pdata[i])->id, id))
      entry = self->entries->pdata[i];
  if (entry == NULL)
    {
      g_autofree char *number = g_strdup_printf ("%u", self->entries->len + 1);

      entry = g_new0 (Entry, 1);
      entry->id = g_strdup (id);
      entry->status = gtk_label_new (NULL);
      entry->row =
          g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, "use-markup", FALSE, NULL);
      adw_action_row_add_prefix (
          ADW_ACTION_ROW (entry->row),
          g_object_new (GTK_TYPE_LABEL, "label", number, "width-chars", 2, "css-classes",
                        (const char *[]){ "title-4", "accent", NULL }, NULL));
      adw_action_row_add_suffix (ADW_ACTION_ROW (entry->row), entry->status);
      gtk_list_box_append (self->list, entry->row);
      g_ptr_array_add (self->entries, entry);
    }
  g_clear_pointer (&entry->lesson, nph_lesson_unref);
  entry->lesson = lesson;
  g_object_set (entry->row, "title", lesson->title, "subtitle", lesson->summary, NULL);
  return entry;
}

static NphLesson *
read_lesson (GFile *file, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base);
  g_autofree char *text = g_malloc (NPH_LESSON_MAX_BYTES + 1);
  gsize length;

  if (stream == NULL || !g_input_stream_read_all (G_INPUT_STREAM (stream), text,
                                                  NPH_LESSON_MAX_BYTES + 1, &length, NULL, error))
    return NULL;
  return nph_lesson_parse (name, text, length, g_get_language_names (), error);
}

static gboolean
open_work (gpointer data, NphCancel *cancel, GError **error)
{
  Opening *opening = data;

  opening->lesson = read_lesson (opening->file, error);
  return opening->lesson != NULL && nph_lesson_check (opening->lesson, cancel, error);
}

static void
open_done (gpointer owner, gpointer data, const GError *error)
{
  NphLessons *self = owner;
  Opening *opening = data;
  g_autofree char *uri = g_file_get_uri (opening->file);
  Entry *entry;

  gtk_widget_set_visible (self->spinner, FALSE);
  if (error != NULL)
    {
      nph_compat_show_error (GTK_WINDOW (gtk_widget_get_root (owner)),
                             _ ("Could Not Open the Lesson"), error->message);
      return;
    }
  entry = add_lesson (self, uri, g_steal_pointer (&opening->lesson));
  show_progress (self);
  play (self, GTK_LIST_BOX_ROW (entry->row));
}

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->lesson, nph_lesson_unref);
  g_object_unref (opening->file);
  g_free (opening);
}

void
nph_lessons_open (NphLessons *self, GFile *file)
{
  static const NphJobKind kind = { open_work, open_done, free_opening };
  Opening *opening = g_new0 (Opening, 1);

  opening->file = g_object_ref (file);
  gtk_widget_set_visible (self->spinner, TRUE);
  nph_job_start (&self->job, &kind, self, opening);
}

static void
open_chosen (gpointer owner, GFile *file)
{
  nph_lessons_open (owner, file);
}

static void
choose_lesson (NphLessons *self)
{
  nph_compat_choose_open (GTK_WIDGET (self), _ ("Open Lesson"), open_chosen);
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static void
add_built_in (NphLessons *self)
{
  g_auto (GStrv) names = g_resources_enumerate_children (RESOURCES, 0, NULL);

  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *uri = g_strconcat ("resource://" RESOURCES, *name, NULL);
      g_autoptr (GFile) file = g_file_new_for_uri (uri);
      g_autoptr (GError) error = NULL;
      NphLesson *lesson = read_lesson (file, &error);

      if (lesson != NULL)
        add_lesson (self, *name, lesson);
      else
        g_warning ("%s", error->message);
    }
}

static void
nph_lessons_dispose (GObject *object)
{
  NphLessons *self = NPH_LESSONS (object);

  nph_job_cancel (&self->job);
  G_OBJECT_CLASS (nph_lessons_parent_class)->dispose (object);
  g_clear_pointer (&self->entries, g_ptr_array_unref);
}

static void
nph_lessons_class_init (NphLessonsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_lessons_dispose;
  g_type_ensure (NPH_TYPE_LESSON_PLAYER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/learn/nph-lessons.ui");
  gtk_widget_class_bind_template_child (widget_class, NphLessons, stack);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, list);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, spinner);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, player);
  gtk_widget_class_bind_template_callback (widget_class, play);
  gtk_widget_class_bind_template_callback (widget_class, show_list);
  gtk_widget_class_bind_template_callback (widget_class, finish_page);
  gtk_widget_class_bind_template_callback (widget_class, choose_lesson);
  gtk_widget_class_bind_template_callback (widget_class, forget_progress);
}

static void
nph_lessons_init (NphLessons *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->entries = g_ptr_array_new_with_free_func (free_entry);
  add_built_in (self);
  show_progress (self);
  if (nph_preferences_get () != NULL)
    g_signal_connect_object (nph_preferences_get (), "changed::" PROGRESS_KEY,
                             G_CALLBACK (show_progress), self, G_CONNECT_SWAPPED);
}

GtkWidget *
nph_lessons_new (NphDocument *document)
{
  return g_object_new (NPH_TYPE_LESSONS, NULL);
}
