// A Cortex-M4 under Unicorn, as a Node add-on. cpu.ts compiles it, and describes its functions.
//
// It holds only what has to run for every block of machine code: counting instructions, following
// the stack pointer, and noticing the addresses that the host has marked.
#include <node_api.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

#define CODE_BYTES 0x100000
#define CORE_REGISTERS 16
#define FLOAT_REGISTERS 16
#define REGISTERS (CORE_REGISTERS + FLOAT_REGISTERS)
#define ARGUMENT_REGISTERS 4
#define SUPERVISOR_CALL 2
#define NOWHERE 0xfffffff0

// cpu.ts has the same three.
enum Register { SP = 13, LR, PC };
enum Counter { INSTRUCTIONS, LOWEST_SP, NEXT_TICK };
enum Mark { STOP = 1, NOTIFY = 2 };

typedef struct {
  uint16_t bytes;
  uint16_t instructions;
  bool mayLowerSp;
} Block;

typedef struct {
  uc_engine *unicorn;
  napi_env env;
  napi_ref listener;
  // These four are typed arrays of the host's.
  uint32_t *registers;
  double *counters;
  uint8_t *marks;
  uint8_t *code;
  // By address / 2, since Thumb instructions are 2 or 4 bytes.
  Block blocks[CODE_BYTES / 2];
  bool spMayBeLower;
  // The run begins at a mark that it is to pass.
  bool passing;
  uint32_t stoppedAt;
  const char *fault;
} Cpu;

static int unicornRegister(int index) {
  if (index == SP) return UC_ARM_REG_SP;
  if (index == LR) return UC_ARM_REG_LR;
  if (index == PC) return UC_ARM_REG_PC;
  return index < CORE_REGISTERS ? UC_ARM_REG_R0 + index : UC_ARM_REG_S0 + index - CORE_REGISTERS;
}

static void readRegisters(Cpu *cpu, int count) {
  for (int index = 0; index < count; index++)
    uc_reg_read(cpu->unicorn, unicornRegister(index), &cpu->registers[index]);
}

// PUSH, SUB SP and ADD SP; and any wide instruction that has SP as its base or its result.
static bool mayLowerSp(uint16_t first, uint16_t second, bool wide) {
  if (wide) return (first & 0x000f) == SP || (second & 0x0f00) == SP << 8;
  return (first & 0xfe00) == 0xb400 || (first & 0xff80) == 0xb080 || (first & 0xfc87) == 0x4485;
}

static Block decode(const uint8_t *code, uint32_t bytes) {
  Block block = {bytes, 0, false};
  const uint16_t *halves = (const uint16_t *)code;
  for (uint32_t at = 0; at < bytes / 2; block.instructions++) {
    bool wide = halves[at] >= 0xe800;
    block.mayLowerSp |= mayLowerSp(halves[at], wide ? halves[at + 1] : 0, wide);
    at += wide ? 2 : 1;
  }
  return block;
}

// An exception in the listener ends the run, and is thrown from it.
static void notify(Cpu *cpu, uint32_t address) {
  napi_handle_scope scope;
  napi_value listener, receiver, argument;
  readRegisters(cpu, ARGUMENT_REGISTERS);
  napi_open_handle_scope(cpu->env, &scope);
  napi_get_reference_value(cpu->env, cpu->listener, &listener);
  napi_get_undefined(cpu->env, &receiver);
  napi_create_uint32(cpu->env, address, &argument);
  if (napi_call_function(cpu->env, receiver, listener, 1, &argument, NULL) != napi_ok)
    uc_emu_stop(cpu->unicorn);
  napi_close_handle_scope(cpu->env, scope);
}

static void onBlock(uc_engine *unicorn, uint64_t address, uint32_t bytes, void *data) {
  Cpu *cpu = data;
  if (cpu->spMayBeLower) {
    uint32_t sp;
    uc_reg_read(unicorn, UC_ARM_REG_SP, &sp);
    if (sp < cpu->counters[LOWEST_SP]) cpu->counters[LOWEST_SP] = sp;
  }
  if (address >= CODE_BYTES) {
    // Code in RAM, from the interpreter's JIT compiler. Most of its instructions are narrow.
    cpu->counters[INSTRUCTIONS] += bytes / 2;
    return;
  }

  uint8_t mark = cpu->passing ? 0 : cpu->marks[address / 2];
  cpu->passing = false;
  if (mark & NOTIFY) notify(cpu, address);
  if (mark & STOP) {
    cpu->stoppedAt = address;
    uc_emu_stop(unicorn);
    return;
  }

  Block *block = &cpu->blocks[address / 2];
  if (block->bytes != bytes) *block = decode(cpu->code + address, bytes);
  cpu->spMayBeLower = block->mayLowerSp;
  cpu->counters[INSTRUCTIONS] += block->instructions;
  if (cpu->counters[INSTRUCTIONS] >= cpu->counters[NEXT_TICK]) notify(cpu, 0);
}

// An nRF52 reaches its Bluetooth stack by supervisor calls. Each succeeds, and does nothing.
static void onException(uc_engine *unicorn, uint32_t number, void *data) {
  uint32_t success = 0;
  if (number == SUPERVISOR_CALL) {
    uc_reg_write(unicorn, UC_ARM_REG_R0, &success);
  } else {
    ((Cpu *)data)->fault = "A processor exception";
    uc_emu_stop(unicorn);
  }
}

static void *elementsOf(napi_env env, napi_value array) {
  void *elements = NULL;
  napi_get_typedarray_info(env, array, NULL, NULL, &elements, NULL, NULL);
  return elements;
}

static uint32_t numberOf(napi_env env, napi_value value) {
  uint32_t number = 0;
  napi_get_value_uint32(env, value, &number);
  return number;
}

// Fills `args`, and gives the processor that the first stands for.
static Cpu *readArguments(napi_env env, napi_callback_info info, napi_value *args, size_t count) {
  void *cpu = NULL;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  napi_get_value_external(env, args[0], &cpu);
  return cpu;
}

static napi_value failIf(napi_env env, uc_err error) {
  if (error) napi_throw_error(env, NULL, uc_strerror(error));
  return NULL;
}

static napi_value openCpu(napi_env env, napi_callback_info info) {
  napi_value args[5], handle;
  uc_hook hook;
  uc_engine *unicorn;
  readArguments(env, info, args, 5);
  uc_err error = uc_open(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS, &unicorn);
  if (error) return failIf(env, error);

  Cpu *cpu = calloc(1, sizeof(Cpu));
  cpu->unicorn = unicorn;
  cpu->registers = elementsOf(env, args[0]);
  cpu->counters = elementsOf(env, args[1]);
  cpu->marks = elementsOf(env, args[2]);
  cpu->code = elementsOf(env, args[3]);
  napi_create_reference(env, args[4], 1, &cpu->listener);
  uc_ctl_set_cpu_model(unicorn, UC_CPU_ARM_CORTEX_M4);
  uc_hook_add(unicorn, &hook, UC_HOOK_BLOCK, onBlock, cpu, 1, 0);
  uc_hook_add(unicorn, &hook, UC_HOOK_INTR, onException, cpu, 1, 0);
  napi_create_external(env, cpu, NULL, NULL, &handle);
  return handle;
}

static napi_value mapMemory(napi_env env, napi_callback_info info) {
  napi_value args[4];
  Cpu *cpu = readArguments(env, info, args, 4);
  size_t length = 0;
  void *bytes;
  bool writable;
  napi_get_typedarray_info(env, args[2], NULL, &length, &bytes, NULL, NULL);
  napi_get_value_bool(env, args[3], &writable);
  uint32_t rights = writable ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC;
  return failIf(env, uc_mem_map_ptr(cpu->unicorn, numberOf(env, args[1]), length, rights, bytes));
}

static napi_value runCpu(napi_env env, napi_callback_info info) {
  napi_value args[2];
  Cpu *cpu = readArguments(env, info, args, 2);
  cpu->env = env;
  cpu->stoppedAt = 0;
  cpu->spMayBeLower = false;
  napi_get_value_bool(env, args[1], &cpu->passing);
  for (int index = 0; index < REGISTERS; index++)
    if (index != PC) uc_reg_write(cpu->unicorn, unicornRegister(index), &cpu->registers[index]);

  uc_err error = uc_emu_start(cpu->unicorn, cpu->registers[PC] | 1, NOWHERE, 0, 0);
  readRegisters(cpu, REGISTERS);
  // Unicorn keeps PC up to date only between blocks that are not chained.
  if (cpu->stoppedAt) cpu->registers[PC] = cpu->stoppedAt;
  if (cpu->fault) napi_throw_error(env, NULL, cpu->fault);
  return failIf(env, error);
}

static napi_value closeCpu(napi_env env, napi_callback_info info) {
  napi_value handle;
  Cpu *cpu = readArguments(env, info, &handle, 1);
  uc_close(cpu->unicorn);
  napi_delete_reference(env, cpu->listener);
  free(cpu);
  return NULL;
}

NAPI_MODULE_INIT() {
  napi_property_descriptor functions[] = {
      {.utf8name = "open", .method = openCpu},
      {.utf8name = "map", .method = mapMemory},
      {.utf8name = "run", .method = runCpu},
      {.utf8name = "close", .method = closeCpu},
  };
  napi_define_properties(env, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}
