const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const [command, ...args] = workspace.getConfiguration('theta').get('command');
  // On Windows, npm installs a command as a batch file, which takes a shell to start.
  const options = { shell: process.platform === 'win32' && command === 'theta' };
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'theta' }));
  client = new LanguageClient('theta', 'Theta', { command, args, options }, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
