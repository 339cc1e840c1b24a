#include "app/learn/nph-lessons.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/learn/nph-lesson-item.h"
#include "app/learn/nph-lesson-player.h"
#include "app/model/nph-task.h"

#include <glib/gi18n-lib.h>

#define RESOURCES "/org/nearperfect/NearPerfect/lessons/"

struct _NphLessons
{
  AdwBin parent_instance;
  guint playing; /* the position of the item in the player */
  GListStore *items;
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

static NphLessonItem *
dup_playing (NphLessons *self)
{
  return g_list_model_get_item (G_LIST_MODEL (self->items), self->playing);
}

static void
finish_page (NphLessons *self, guint index)
{
  g_autoptr (NphLessonItem) item = dup_playing (self);

  nph_lesson_item_finish_page (item, index);
}

static void
play (NphLessons *self, GtkListBoxRow *row)
{
  g_autoptr (NphLessonItem) item = NULL;

  self->playing = gtk_list_box_row_get_index (row);
  item = dup_playing (self);
  gtk_stack_set_visible_child_name (self->stack, "player");
  nph_lesson_player_open (self->player, nph_lesson_item_get_lesson (item),
                          nph_lesson_item_get_next_page (item));
}

/* After a finished lesson, Enter starts the next. */
static void
show_list (NphLessons *self)
{
  g_autoptr (NphLessonItem) item = dup_playing (self);
  guint last = g_list_model_get_n_items (G_LIST_MODEL (self->items)) - 1;
  int index = (int) MIN (self->playing + nph_lesson_item_is_done (item), last);

  gtk_stack_set_visible_child_name (self->stack, "list");
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, index)));
}

static GtkWidget *
create_row (gpointer item, gpointer items)
{
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, "use-markup", FALSE, NULL);
  GtkWidget *status = gtk_label_new (NULL);
  g_autofree char *number = NULL;
  guint position = 0;

  g_list_store_find (items, item, &position);
  number = g_strdup_printf ("%u", position + 1);
  adw_action_row_add_prefix (
      row, g_object_new (GTK_TYPE_LABEL, "label", number, "width-chars", 2, "css-classes",
                         (const char *[]){ "title-4", "accent", NULL }, NULL));
  adw_action_row_add_suffix (row, status);
  g_object_bind_property (item, "title", row, "title", G_BINDING_SYNC_CREATE);
  g_object_bind_property (item, "summary", row, "subtitle", G_BINDING_SYNC_CREATE);
  g_object_bind_property (item, "status", status, "label", G_BINDING_SYNC_CREATE);
  g_object_bind_property (item, "status-classes", status, "css-classes", G_BINDING_SYNC_CREATE);
  return GTK_WIDGET (row);
}

/* Lists @lesson in place of any with the same @id, and returns its row. */
static GtkListBoxRow *
add_lesson (NphLessons *self, const char *id, NphLesson *lesson)
{
  guint position = 0;
  NphLessonItem *item;

  while ((item = g_list_model_get_item (G_LIST_MODEL (self->items), position)) != NULL &&
         !g_str_equal (nph_lesson_item_get_id (item), id))
    {
      g_object_unref (item);
      position++;
    }
  if (item == NULL)
    {
      item = nph_lesson_item_new (id, lesson);
      g_list_store_append (self->items, item);
    }
  else
    nph_lesson_item_set_lesson (item, lesson);
  g_object_unref (item);
  return gtk_list_box_get_row_at_index (self->list, (int) position);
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

gboolean
nph_lessons_can_open (GFile *file)
{
  g_autofree char *name = NULL;
  const char *suffix;

  g_return_val_if_fail (G_IS_FILE (file), FALSE);

  name = g_file_get_basename (file);
  suffix = name != NULL ? strrchr (name, '.') : NULL;
  return suffix != NULL && g_ascii_strcasecmp (suffix, ".lesson") == 0;
}

void
nph_lessons_open (NphLessons *self, GFile *file)
{
  Opening *opening;

  g_return_if_fail (NPH_IS_LESSONS (self) && G_IS_FILE (file));

  opening = g_new0 (Opening, 1);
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
  g_type_ensure (G_TYPE_LIST_STORE);
  g_type_ensure (NPH_TYPE_LESSON_ITEM);
  g_type_ensure (NPH_TYPE_LESSON_PLAYER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/learn/nph-lessons.ui");
  gtk_widget_class_bind_template_child (widget_class, NphLessons, stack);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, items);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, list);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, task);
  gtk_widget_class_bind_template_child (widget_class, NphLessons, player);
  gtk_widget_class_bind_template_callback (widget_class, play);
  gtk_widget_class_bind_template_callback (widget_class, show_list);
  gtk_widget_class_bind_template_callback (widget_class, finish_page);
  gtk_widget_class_bind_template_callback (widget_class, choose_lesson);
  gtk_widget_class_bind_template_callback (widget_class, nph_lesson_items_forget_progress);
}

static void
nph_lessons_init (NphLessons *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_bind_model (self->list, G_LIST_MODEL (self->items), create_row, self->items, NULL);
  add_built_in (self);
}
