#include "kernels/builtins.h"

const nd_supplements nd_supplements_time = {ND_TYPE_BIT(timedelta) | ND_TYPE_BIT(datetime), NULL,
                                            0};
