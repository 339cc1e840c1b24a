#include "app/learn/nph-lesson-item.h"

#include "app/model/nph-boxed.h"
#include "app/model/nph-preferences.h"

#include <glib/gi18n-lib.h>

#define PROGRESS_KEY "lesson-progress"

struct _NphLessonItem
{
  GObject parent_instance;
  char *id;
  NphLesson *lesson;
  guint n_done;
};

G_DEFINE_FINAL_TYPE (NphLessonItem, nph_lesson_item, G_TYPE_OBJECT)

enum
{
  PROP_TITLE = 1,
  PROP_SUMMARY,
  PROP_STATUS,
  PROP_STATUS_CLASSES,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static void
set_progress (NphLessonItem *self, guint n_done)
{
  self->n_done = n_done;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_STATUS]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_STATUS_CLASSES]);
}

static void
read_progress (NphLessonItem *self)
{
  g_autoptr (GVariant) stored = g_settings_get_value (nph_preferences_get (), PROGRESS_KEY);
  guint n_done = 0;

  g_variant_lookup (stored, self->id, "u", &n_done);
  set_progress (self, n_done);
}

static void
write_progress (NphLessonItem *self)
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
nph_lesson_item_finish_page (NphLessonItem *self, guint index)
{
  if (index != self->n_done)
    return;
  set_progress (self, index + 1);
  if (nph_preferences_get () != NULL)
    write_progress (self);
}

void
nph_lesson_items_forget_progress (GListModel *items)
{
  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (NphLessonItem) item = g_list_model_get_item (items, i);

      set_progress (item, 0);
    }
  if (nph_preferences_get () != NULL)
    g_settings_reset (nph_preferences_get (), PROGRESS_KEY);
}

const char *
nph_lesson_item_get_id (NphLessonItem *self)
{
  return self->id;
}

void
nph_lesson_item_set_lesson (NphLessonItem *self, NphLesson *lesson)
{
  g_autoptr (NphLesson) previous = self->lesson;

  self->lesson = nph_lesson_ref (lesson);
  for (guint id = 1; id < N_PROPS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

NphLesson *
nph_lesson_item_get_lesson (NphLessonItem *self)
{
  return self->lesson;
}

gboolean
nph_lesson_item_is_done (NphLessonItem *self)
{
  return self->n_done >= self->lesson->n_pages;
}

guint
nph_lesson_item_get_next_page (NphLessonItem *self)
{
  return nph_lesson_item_is_done (self) ? 0 : self->n_done;
}

static char *
describe_progress (NphLessonItem *self)
{
  guint n_pages = self->lesson->n_pages;

  if (nph_lesson_item_is_done (self))
    return g_strdup (_ ("✓ Done"));
  if (self->n_done > 0)
    return g_strdup_printf (_ ("Page %u of %u"), self->n_done + 1, n_pages);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u page", "%u pages", n_pages), n_pages);
}

static void
nph_lesson_item_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphLessonItem *self = NPH_LESSON_ITEM (object);

  switch (id)
    {
    case PROP_TITLE:
      g_value_set_string (value, self->lesson->title);
      break;
    case PROP_SUMMARY:
      g_value_set_string (value, self->lesson->summary);
      break;
    case PROP_STATUS:
      g_value_take_string (value, describe_progress (self));
      break;
    case PROP_STATUS_CLASSES:
      g_value_set_boxed (
          value,
          (const char *[]){ nph_lesson_item_is_done (self) ? "success" : "dim-label", NULL });
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_lesson_item_finalize (GObject *object)
{
  NphLessonItem *self = NPH_LESSON_ITEM (object);

  g_clear_pointer (&self->lesson, nph_lesson_unref);
  g_free (self->id);
  G_OBJECT_CLASS (nph_lesson_item_parent_class)->finalize (object);
}

static void
nph_lesson_item_class_init (NphLessonItemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_lesson_item_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_lesson_item_get_property;
  props[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_SUMMARY] = g_param_spec_string ("summary", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_STATUS] = g_param_spec_string ("status", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_STATUS_CLASSES] =
      g_param_spec_boxed ("status-classes", NULL, NULL, G_TYPE_STRV, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
}

static void
nph_lesson_item_init (NphLessonItem *self)
{
}

NphLessonItem *
nph_lesson_item_new (const char *id, NphLesson *lesson)
{
  NphLessonItem *self = g_object_new (NPH_TYPE_LESSON_ITEM, NULL);

  self->id = g_strdup (id);
  self->lesson = nph_lesson_ref (lesson);
  if (nph_preferences_get () != NULL)
    {
      g_signal_connect_object (nph_preferences_get (), "changed::" PROGRESS_KEY,
                               G_CALLBACK (read_progress), self, G_CONNECT_SWAPPED);
      read_progress (self);
    }
  return self;
}
