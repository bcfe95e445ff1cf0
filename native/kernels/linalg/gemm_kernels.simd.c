#include "kernels/linalg/gemm_kernels.h"

#define TAG f32
#define MUL_ADD nd_mul_add_f32
#include "kernels/linalg/gemm_kernels_template.h"

#define TAG f64
#define MUL_ADD nd_mul_add_f64
#include "kernels/linalg/gemm_kernels_template.h"

#define TAG u32
#define MUL_ADD(a, b, c) ((a) * (b) + (c))
#include "kernels/linalg/gemm_kernels_template.h"

#define TAG u64
#define MUL_ADD(a, b, c) ((a) * (b) + (c))
#include "kernels/linalg/gemm_kernels_template.h"

const nd_gemm_kernels *nd_gemm_kernels_for(nd_type type) {
  switch (type) {
  case ND_u32: return &kernels_u32;
  case ND_u64: return &kernels_u64;
  case ND_f32:
  case ND_c64: return &kernels_f32;
  default: return &kernels_f64;
  }
}
