import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, onTestFinished, test } from "vitest";
import { writeFolder } from "../../support/index.js";
import { installAlone, installedFiles, removeApp } from "../../support/install.js";

const git = (args, cwd) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });

async function filesFrom(source) {
  const app = await installAlone(source);
  onTestFinished(() => removeApp(app));
  return installedFiles(app);
}

test("a git URL installs the same files as the tarball", { timeout: 600_000 }, async () => {
  // A repository of the working tree, so that uncommitted changes count.
  const repository = await writeFolder();
  const paths = git(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const path of paths.filter(existsSync)) await cp(path, join(repository, path));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]]) git(args, repository);
  expect(await filesFrom(`git+${pathToFileURL(repository)}`)).toEqual(await filesFrom(inject("tarball")));
});
