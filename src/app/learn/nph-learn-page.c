#include "app/learn/nph-learn-page.h"

#include "app/learn/nph-exercise-view.h"
#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-lessons.h"
#include "app/learn/nph-stepper-section.h"

#include <glib/gi18n-lib.h>

const NphSectionSpec nph_learn_sections[] = {
  { "lessons", N_ ("_Lessons"), nph_lessons_get_type },
  { "stepper", N_ ("_Stepper"), nph_stepper_section_get_type },
  { "generation", N_ ("_Inside a Generation"), nph_generation_section_get_type },
  { "exercises", N_ ("E_xercises"), nph_exercise_view_get_type },
  { NULL },
};
