import assert from 'node:assert/strict';
import { mayRun } from '../../../server/src/program/reachability';
import { programOf } from '../../support/program';
import { app, home } from '../flow/verdicts';

function runs(body: string, rest = '', files = {}) {
  const program = programOf(app('swiftui-app', { 'HomeView.swift': home(body) + rest, ...files }));
  return mayRun(program, program.references('probe')[0]);
}

const HELPER = 'enum Tools { static func turn() { probe() } }';
const CONTROLLER = 'class Old: UIViewController { override func viewDidLoad() { probe() } }';

describe('whether code may run', () => {
  it('follows callers up to the entry point', () => {
    assert.equal(runs('Text("A").onAppear { Tools.turn() }', HELPER), true);
    assert.equal(runs('Button("A", action: Tools.turn)', HELPER), true);
  });

  it('says no where nothing calls, or only dead code does', () => {
    assert.equal(runs('Text("A")', HELPER), false);
    assert.equal(runs('Text("A")', `${HELPER}\nfunc ping() { pong(); Tools.turn() }\nfunc pong() { ping() }`), false);
    assert.equal(runs('Text("A")', `${HELPER}\n#Preview { Text("B").onAppear { Tools.turn() } }`), false);
  });

  it('says no below the deployment target only', () => {
    const branching = (version) => `Text("A").onAppear { if #available(iOS ${version}, *) { } else { probe() } }`;
    assert.equal(runs(branching(16)), false);
    assert.equal(runs(branching(17)), true);
  });

  it('takes an override to run where its class is built, subclassed or in a storyboard', () => {
    assert.equal(runs('Text("A")', CONTROLLER), false);
    assert.equal(runs('Button("A") { show(Old()) }', CONTROLLER), true);
    assert.equal(runs('Button("A") { show(New()) }', `${CONTROLLER}\nclass New: Old {}`), true);
    assert.equal(runs('Text("A")', CONTROLLER, { 'More.storyboard': '<viewController customClass="Old"/>' }), true);
  });
});
