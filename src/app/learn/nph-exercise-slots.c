#include "app/learn/nph-exercise-slots.h"

#include <glib/gi18n-lib.h>

void
nph_exercise_slots_init (GtkWidget *box, const char *action)
{
  for (int slot = 0; slot < NPH_EXERCISE_MAX_SLOTS; slot++)
    {
      g_autofree char *name = g_strdup_printf ("slot-%d", slot);
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, NULL);
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "name", name, "child", label, NULL);

      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", slot);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
      gtk_box_append (GTK_BOX (box), button);
    }
}

GtkWidget *
nph_exercise_slots_get (GtkWidget *box, guint slot)
{
  GtkWidget *button = gtk_widget_get_first_child (box);

  while (slot-- > 0)
    button = gtk_widget_get_next_sibling (button);
  return button;
}

static char *
describe_mark (NphExerciseKind kind, guint mark)
{
  if (mark == 0)
    return g_strdup (" ");
  if (kind == NPH_EXERCISE_BEAT)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u probe", "%u probes", mark), mark);
  return kind == NPH_EXERCISE_PLACE ? g_strdup (_ ("placed"))
                                    : g_strdup_printf (_ ("probe %u"), mark);
}

void
nph_exercise_slots_show (GtkWidget *box,
                         const NphExercise *exercise,
                         const NphExerciseTable *table,
                         gboolean choosing,
                         int wrong)
{
  g_autofree char *longest = describe_mark (exercise->kind, 2);
  /* Room for the marks from the start, or else the first would move the slots to other rows. */
  int width = (int) MAX (g_utf8_strlen (longest, -1), g_utf8_strlen (_ ("✗ wrong"), -1));

  gtk_widget_set_visible (box, exercise->n_slots > 0);
  for (guint slot = 0; slot < NPH_EXERCISE_MAX_SLOTS; slot++)
    {
      GtkWidget *button = nph_exercise_slots_get (box, slot);
      const char *key = table->keys[slot];
      gboolean is_wrong = (int) slot == wrong;
      gboolean marked = table->marks[slot] > (exercise->kind == NPH_EXERCISE_BEAT ? 1 : 0);
      g_autofree char *mark =
          is_wrong ? g_strdup (_ ("✗ wrong")) : describe_mark (exercise->kind, table->marks[slot]);
      g_autofree char *markup = g_markup_printf_escaped (
          "%u\n<big><b>%s</b></big>\n<small>%s</small>", slot, key != NULL ? key : "–", mark);
      /* Translators: read aloud: a slot's number, its key, and a note such as “probe 2”. */
      g_autofree char *name = g_strdup_printf (_ ("Slot %1$u: %2$s. %3$s"), slot,
                                               key != NULL ? key : _ ("empty"), mark);
      const char *classes[] = { key != NULL ? "taken" : "vacant",
                                is_wrong ? "wrong"
                                : marked ? "marked"
                                         : NULL,
                                NULL };

      g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "label", markup, "use-markup", TRUE,
                    "width-chars", width * 3 / 4, NULL);
      gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
      gtk_widget_set_css_classes (button, classes);
      gtk_widget_set_visible (button, slot < exercise->n_slots);
      gtk_widget_set_can_target (button, choosing);
      gtk_widget_set_focusable (button, choosing);
    }
}
