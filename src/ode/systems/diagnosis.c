#include "ode/systems/diagnosis.h"

#include "ode/systems/state_space.h"

typedef struct {
    const Ode *ode;
    Regularity regularity;
} Diagnosis;

static bool diagnose(void *data) {
    Diagnosis *diagnosis = data;
    StateSpace space;
    diagnosis->regularity = to_state_space(&space, diagnosis->ode);
    return true;
}

void explain_unsolved_system(const Ode *ode) {
    Diagnosis diagnosis = {ode, SYSTEM_REGULAR};
    if (!ode->is_system || !attempt(ode->cx, WORK_MS(1000), diagnose, &diagnosis)) {
        return;
    }
    if (diagnosis.regularity == SYSTEM_INCONSISTENT) {
        fail(ode->cx, STATUS_NO_SOLUTION, "the system is inconsistent: its equations contradict one another");
    }
    if (diagnosis.regularity == SYSTEM_UNDERDETERMINED) {
        fail(ode->cx, STATUS_UNSOLVED,
             "the system is underdetermined: its equations are not independent, and leave an unknown arbitrary");
    }
}
