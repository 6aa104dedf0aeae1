const { configure, memoryHandler, reset } = require("loggrove");

/** Gives each test a new tree with one handler, and fails it if Loggrove reports a fault that the test did not take. */
module.exports = function setUp() {
  const memory = memoryHandler();
  const reports = [];
  beforeEach(() => {
    memory.clear();
    configure({ loggers: { "": { level: "info", handlers: [memory] } } });
    jest.spyOn(console, "error").mockImplementation((...args) => reports.push(args.map(String).join(" ")));
  });
  afterEach(() => {
    reset();
    jest.useRealTimers();
    jest.restoreAllMocks();
    expect(reports.splice(0)).toEqual([]);
  });
  return {
    memory,
    messages: () => memory.records.map((record) => record.message),
    takeReports: () => reports.splice(0),
  };
};
