#include "app/learn/nph-exercise-form.h"

#include "app/learn/nph-formula-field.h"
#include "app/widgets/nph-text.h"
#include "learn/exercises/nph-own-exercise.h"

#include <glib/gi18n-lib.h>

struct _NphExerciseForm
{
  GtkBox parent_instance;
  GtkDropDown *method;
  GtkSpinButton *size;
  NphFormulaField *h1, *h2, *offset;
  GtkCheckButton *at_head;
};

G_DEFINE_FINAL_TYPE (NphExerciseForm, nph_exercise_form, GTK_TYPE_BOX)

static guint changed_signal;

/* @method is a position in the list, which is empty while the template is built. */
static NphScheme
get_scheme (guint method)
{
  return nph_own_exercise_schemes[method < NPH_OWN_EXERCISE_N_SCHEMES ? method : 0];
}

gboolean
nph_exercise_form_read (NphExerciseForm *self, NphTraceSetup *setup)
{
  NphFormulaField *fields[] = {
    [NPH_PART_H1] = self->h1, [NPH_PART_H2] = self->h2, [NPH_PART_OFFSET] = self->offset
  };
  gboolean valid = TRUE;

  *setup = (NphTraceSetup){ .scheme = get_scheme (gtk_drop_down_get_selected (self->method)),
                            .n_slots = gtk_spin_button_get_value_as_int (self->size),
                            .insert_at_head = gtk_check_button_get_active (self->at_head) };
  for (guint part = 0; part < NPH_N_PARTS; part++)
    valid &= nph_formula_field_read (fields[part], &setup->formulas[part]);
  return valid;
}

static void
emit_changed (NphExerciseForm *self)
{
  g_signal_emit (self, changed_signal, 0);
}

/* NULL if the method has no use for that @part. */
static char *
get_default (NphExerciseForm *self, guint method, NphPart part)
{
  return g_strdup (nph_own_exercise_get_default (get_scheme (method), part, FALSE));
}

static char *
name_field (NphExerciseForm *self, guint method, NphPart part)
{
  if (get_scheme (method) == NPH_SCHEME_CUCKOO)
    return g_strdup (part == NPH_PART_H1 ? _ ("Table 1 (h1)") : _ ("Table 2 (h2)"));
  return g_strdup (part == NPH_PART_H1 ? _ ("Start (h1)") : _ ("Step (h2)"));
}

static int
get_h2_role (NphExerciseForm *self, guint method)
{
  return get_scheme (method) == NPH_SCHEME_CUCKOO ? NPH_FORMULA_START : NPH_FORMULA_STEP;
}

static gboolean
has_chains (NphExerciseForm *self, guint method)
{
  return get_scheme (method) == NPH_SCHEME_CHAINING;
}

static void
nph_exercise_form_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_EXERCISE_FORM);
  G_OBJECT_CLASS (nph_exercise_form_parent_class)->dispose (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphExerciseForm, name)

static void
nph_exercise_form_class_init (NphExerciseFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_exercise_form_dispose;
  changed_signal = g_signal_new ("changed", NPH_TYPE_EXERCISE_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (NPH_TYPE_FORMULA_FIELD);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-exercise-form.ui");
  BIND (method);
  BIND (size);
  BIND (h1);
  BIND (h2);
  BIND (offset);
  BIND (at_head);
  gtk_widget_class_bind_template_callback (widget_class, emit_changed);
  gtk_widget_class_bind_template_callback (widget_class, get_default);
  gtk_widget_class_bind_template_callback (widget_class, name_field);
  gtk_widget_class_bind_template_callback (widget_class, get_h2_role);
  gtk_widget_class_bind_template_callback (widget_class, has_chains);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, nph_read_whole_number);
}

static void
nph_exercise_form_init (NphExerciseForm *self)
{
  g_autoptr (GtkStringList) methods = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->size, NPH_TRACE_MIN_SLOTS, NPH_EXERCISE_MAX_SLOTS);
  gtk_spin_button_set_value (self->size, 11);
  for (guint i = 0; i < NPH_OWN_EXERCISE_N_SCHEMES; i++)
    gtk_string_list_append (methods, _ (nph_schemes[nph_own_exercise_schemes[i]].label));
  gtk_drop_down_set_model (self->method, G_LIST_MODEL (methods));
}
