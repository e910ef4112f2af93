import type { ProgramModel } from '../model/program-model';
import { Programs } from '../names/programs';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { ClassView, viewAround } from './class-view';

/** What one request may need to know of a program. Most need little, so each part is built when it is asked for. */
export class ClassSearch {
  private knownPrograms: Programs | undefined;
  private knownWideView: ClassView | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly root: RootFile,
  ) {}

  get programs(): Programs {
    return (this.knownPrograms ??= new Programs(this.workspace, this.root));
  }

  get model(): ProgramModel {
    return this.workspace.models.of(this.root);
  }

  /** The classes of the program and its libraries. */
  get ownView(): ClassView {
    return new ClassView([this.model]);
  }

  /** The classes of all the programs that it runs with. */
  get wideView(): ClassView {
    return (this.knownWideView ??= viewAround(this.workspace, this.programs, this.programs.own));
  }
}
