/** A dispatch cache, as a trie keyed by type tokens: call `after` once for each argument. */
export class ChoiceCache<Choice> {
  choice: Choice | undefined = undefined;
  private branches: Map<unknown, ChoiceCache<Choice>> | undefined = undefined;
  private lastToken: unknown = undefined;
  private lastBranch: ChoiceCache<Choice> = this;

  after(token: unknown): ChoiceCache<Choice> {
    if (token !== this.lastToken) {
      this.lastBranch = this.branchFor(token);
      this.lastToken = token;
    }
    return this.lastBranch;
  }

  private branchFor(token: unknown): ChoiceCache<Choice> {
    this.branches ??= new Map();
    let branch = this.branches.get(token);
    if (branch === undefined) {
      branch = new ChoiceCache();
      this.branches.set(token, branch);
    }
    return branch;
  }
}
