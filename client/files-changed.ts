import { type Event, EventEmitter } from 'vscode';
import { type BaseLanguageClient, NotificationType0 } from 'vscode-languageclient';
import { declareCapability } from './capabilities';

const filesChangedNotification = new NotificationType0('pir/filesChanged');

/** A notification can have only one handler, so its listeners share this. Must be called before the client starts. */
export function filesChangedEvent(client: BaseLanguageClient): Event<void> {
  declareCapability(client, 'pirFilesChanged');
  const changes = new EventEmitter<void>();
  client.onNotification(filesChangedNotification, () => changes.fire());
  return changes.event;
}
