#include "app/learn/nph-lesson-row.h"

#include "app/model/nph-preferences.h"

#include <glib/gi18n-lib.h>

#define PROGRESS_KEY "lesson-progress"

struct _NphLessonRow
{
  AdwActionRow parent_instance;
  char *id;
  NphLesson *lesson;
  guint n_done;
  GtkWidget *status;
};

G_DEFINE_FINAL_TYPE (NphLessonRow, nph_lesson_row, ADW_TYPE_ACTION_ROW)

static char *
describe_progress (NphLessonRow *self)
{
  guint n_pages = self->lesson->n_pages;

  if (nph_lesson_row_is_done (self))
    return g_strdup (_ ("✓ Done"));
  if (self->n_done > 0)
    return g_strdup_printf (_ ("Page %u of %u"), self->n_done + 1, n_pages);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u page", "%u pages", n_pages), n_pages);
}

static void
set_progress (NphLessonRow *self, guint n_done)
{
  g_autofree char *status = NULL;

  self->n_done = n_done;
  status = describe_progress (self);
  g_object_set (self->status, "label", status, "css-classes",
                (const char *[]){ nph_lesson_row_is_done (self) ? "success" : "dim-label", NULL },
                NULL);
}

static void
read_progress (NphLessonRow *self)
{
  g_autoptr (GVariant) stored = g_settings_get_value (nph_preferences_get (), PROGRESS_KEY);
  guint n_done = 0;

  g_variant_lookup (stored, self->id, "u", &n_done);
  set_progress (self, n_done);
}

static void
write_progress (NphLessonRow *self)
{
  g_autoptr (GVariant) stored = g_settings_get_value (nph_preferences_get (), PROGRESS_KEY);
  GVariantBuilder builder;
  GVariantIter iter;
  const char *id;
  guint n_done;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a{su}"));
  g_variant_iter_init (&iter, stored);
  while (g_variant_iter_next (&iter, "{&su}", &id, &n_done))
    if (!g_str_equal (id, self->id))
      g_variant_builder_add (&builder, "{su}", id, n_done);
  g_variant_builder_add (&builder, "{su}", self->id, self->n_done);
  g_settings_set_value (nph_preferences_get (), PROGRESS_KEY, g_variant_builder_end (&builder));
}

void
nph_lesson_row_finish_page (NphLessonRow *self, guint index)
{
  if (index != self->n_done)
    return;
  set_progress (self, index + 1);
  if (nph_preferences_get () != NULL)
    write_progress (self);
}

void
nph_lesson_row_forget_progress (NphLessonRow *self)
{
  set_progress (self, 0);
  if (nph_preferences_get () != NULL)
    g_settings_reset (nph_preferences_get (), PROGRESS_KEY);
}

const char *
nph_lesson_row_get_id (NphLessonRow *self)
{
  return self->id;
}

void
nph_lesson_row_set_lesson (NphLessonRow *self, NphLesson *lesson)
{
  g_autoptr (NphLesson) previous = self->lesson;

  self->lesson = nph_lesson_ref (lesson);
  g_object_set (self, "title", lesson->title, "subtitle", lesson->summary, NULL);
  set_progress (self, self->n_done);
}

NphLesson *
nph_lesson_row_get_lesson (NphLessonRow *self)
{
  return self->lesson;
}

gboolean
nph_lesson_row_is_done (NphLessonRow *self)
{
  return self->n_done >= self->lesson->n_pages;
}

guint
nph_lesson_row_get_next_page (NphLessonRow *self)
{
  return nph_lesson_row_is_done (self) ? 0 : self->n_done;
}

static void
nph_lesson_row_finalize (GObject *object)
{
  NphLessonRow *self = NPH_LESSON_ROW (object);

  g_clear_pointer (&self->lesson, nph_lesson_unref);
  g_free (self->id);
  G_OBJECT_CLASS (nph_lesson_row_parent_class)->finalize (object);
}

static void
nph_lesson_row_class_init (NphLessonRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_lesson_row_finalize;
}

static void
nph_lesson_row_init (NphLessonRow *self)
{
  self->status = gtk_label_new (NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->status);
}

NphLessonRow *
nph_lesson_row_new (guint number, const char *id, NphLesson *lesson)
{
  NphLessonRow *self =
      g_object_new (NPH_TYPE_LESSON_ROW, "activatable", TRUE, "use-markup", FALSE, NULL);
  g_autofree char *text = g_strdup_printf ("%u", number);

  adw_action_row_add_prefix (ADW_ACTION_ROW (self),
                             g_object_new (GTK_TYPE_LABEL, "label", text, "width-chars", 2,
                                           "css-classes",
                                           (const char *[]){ "title-4", "accent", NULL }, NULL));
  self->id = g_strdup (id);
  nph_lesson_row_set_lesson (self, lesson);
  if (nph_preferences_get () != NULL)
    {
      g_signal_connect_object (nph_preferences_get (), "changed::" PROGRESS_KEY,
                               G_CALLBACK (read_progress), self, G_CONNECT_SWAPPED);
      read_progress (self);
    }
  return self;
}
