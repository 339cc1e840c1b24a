#include "app/learn/nph-exercise-form.h"

#include "app/learn/nph-formula-field.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"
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

static NphScheme
get_scheme (NphExerciseForm *self)
{
  return nph_own_exercise_schemes[gtk_drop_down_get_selected (self->method)];
}

static NphFormulaField *
get_field (NphExerciseForm *self, NphPart part)
{
  return part == NPH_PART_H1 ? self->h1 : part == NPH_PART_H2 ? self->h2 : self->offset;
}

gboolean
nph_exercise_form_read (NphExerciseForm *self, NphTraceSetup *setup)
{
  gboolean valid = TRUE;

  g_return_val_if_fail (NPH_IS_EXERCISE_FORM (self) && setup != NULL, FALSE);

  *setup = (NphTraceSetup){ .scheme = get_scheme (self),
                            .n_slots = gtk_spin_button_get_value_as_int (self->size),
                            .insert_at_head = gtk_check_button_get_active (self->at_head) };
  for (guint part = 0; part < NPH_N_PARTS; part++)
    {
      g_autoptr (NphFormula) formula = NULL;

      valid &= nph_formula_field_read (get_field (self, part), &formula);
      if (formula != NULL)
        setup->formulas[part] = g_intern_string (nph_formula_get_text (formula));
    }
  return valid;
}

static void
emit_changed (NphExerciseForm *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
on_method_changed (NphExerciseForm *self)
{
  NphScheme scheme = get_scheme (self);
  gboolean cuckoo = scheme == NPH_SCHEME_CUCKOO;

  for (guint part = 0; part < NPH_N_PARTS; part++)
    {
      const char *usual = nph_own_exercise_get_default (scheme, part, FALSE);

      g_object_set (get_field (self, part), "visible", usual != NULL, "placeholder", usual, NULL);
    }
  g_object_set (self->h1, "title", cuckoo ? _ ("Table 1 (h1)") : _ ("Start (h1)"), NULL);
  g_object_set (self->h2, "title", cuckoo ? _ ("Table 2 (h2)") : _ ("Step (h2)"), "role",
                cuckoo ? NPH_FORMULA_START : NPH_FORMULA_STEP, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->at_head), scheme == NPH_SCHEME_CHAINING);
  emit_changed (self);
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
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-exercise-form.ui");
  BIND (method);
  BIND (size);
  BIND (h1);
  BIND (h2);
  BIND (offset);
  BIND (at_head);
  gtk_widget_class_bind_template_callback (widget_class, emit_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_method_changed);
  gtk_widget_class_bind_template_callback (widget_class, nph_read_whole_number);
}

static void
nph_exercise_form_init (NphExerciseForm *self)
{
  g_autoptr (GtkStringList) methods = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_set (self->offset, "role", NPH_FORMULA_OFFSET, NULL);
  gtk_spin_button_set_range (self->size, NPH_TRACE_MIN_SLOTS, NPH_EXERCISE_MAX_SLOTS);
  gtk_spin_button_set_value (self->size, 11);
  for (guint i = 0; i < NPH_OWN_EXERCISE_N_SCHEMES; i++)
    gtk_string_list_append (methods, _ (nph_schemes[nph_own_exercise_schemes[i]].label));
  gtk_drop_down_set_model (self->method, G_LIST_MODEL (methods));
}
