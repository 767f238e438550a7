#include "espalier/espalier.h"

const char* espalier_version() { return ESPALIER_VERSION; }
