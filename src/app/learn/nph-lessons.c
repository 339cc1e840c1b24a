#include "app/learn/nph-lessons.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/learn/nph-lesson-player.h"
#include "app/learn/nph-lesson-row.h"
#include "app/model/nph-task.h"

#include <glib/gi18n-lib.h>

#define RESOURCES "/org/nearperfect/NearPerfect/lessons/"

struct _NphLessons
{
  AdwBin parent_instance;
  NphLessonRow *playing;
  NphTask *task;
  GtkStack *stack;
  GtkListBox *list;
  NphLessonPlayer *player;
};

G_DEFINE_FINAL_TYPE (NphLessons, nph_lessons, ADW_TYPE_BIN)

typedef struct
{
  GFile *file;
  NphLesson *lesson;
} Opening;

/* Returns (transfer none) NULL past the end of the list. */
static NphLessonRow *
get_row (NphLessons *self, int index)
{
  return NPH_LESSON_ROW (gtk_list_box_get_row_at_index (self->list, index));
}

static void
finish_page (NphLessons *self, guint index)
{
  nph_lesson_row_finish_page (self->playing, index);
}

static void
forget_progress (NphLessons *self)
{
  for (int i = 0; get_row (self, i) != NULL; i++)
    nph_lesson_row_forget_progress (get_row (self, i));
}

static void
play (NphLessons *self, NphLessonRow *row)
{
  self->playing = row;
  gtk_stack_set_visible_child_name (self->stack, "player");
  nph_lesson_player_open (self->player, nph_lesson_row_get_lesson (row),
                          nph_lesson_row_get_next_page (row));
}

/* After a finished lesson, Enter starts the next. */
static void
show_list (NphLessons *self)
{
  int index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (self->playing));
  NphLessonRow *next = get_row (self, index + nph_lesson_row_is_done (self->playing));

  gtk_stack_set_visible_child_name (self->stack, "list");
  gtk_widget_grab_focus (GTK_WIDGET (next != NULL ? next : self->playing));
}

/* Lists @lesson in place of any with the same @id, and returns its row. */
static NphLessonRow *
add_lesson (NphLessons *self, const char *id, NphLesson *lesson)
{
  NphLessonRow *row;
  int index = 0;

  while ((row = get_row (self, index)) != NULL && !g_str_equal (nph_lesson_row_get_id (row), id))
    index++;
  if (row == NULL)
    gtk_list_box_append (self->list, GTK_WIDGET (nph_lesson_row_new (index + 1, id, lesson)));
  else
    nph_lesson_row_set_lesson (row, lesson);
  return get_row (self, index);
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
on_opened (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  Opening *opening = nph_task_run_finish (result, &error);
  g_autofree char *uri = g_file_get_uri (opening->file);

  if (error == NULL)
    play (self, add_lesson (self, uri, opening->lesson));
  else if (!nph_task_was_cancelled (result))
    nph_compat_show_error (GTK_WINDOW (gtk_widget_get_root (self)), _ ("Could Not Open the Lesson"),
                           error->message);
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
  Opening *opening = g_new0 (Opening, 1);

  opening->file = g_object_ref (file);
  nph_task_run_async (self->task, open_work, opening, free_opening, on_opened, self);
}

static void
choose_lesson (NphLessons *self)
{
  nph_compat_choose_open (GTK_WIDGET (self), _ ("Open Lesson"), (NphFileFunc) nph_lessons_open);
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
      g_autoptr (NphLesson) lesson = read_lesson (file, &error);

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

  if (self->task != NULL)
    nph_task_cancel (self->task);
  adw_bin_set_child (ADW_BIN (self), NULL);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_LESSONS);
  G_OBJECT_CLASS (nph_lessons_parent_class)->dispose (object);
}

static void
nph_lessons_class_init (NphLessonsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_lessons_dispose;
  g_type_ensure (NPH_TYPE_TASK);
  g_type_ensure (NPH_TYPE_LESSON_PLAYER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/learn/nph-lessons.ui");
  gtk_widget_class_bind_template_child (widget_class, NphLessons, stack);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, list);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, task);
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
  add_built_in (self);
}
